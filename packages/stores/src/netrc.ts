import type { Credentials } from '@nget/http-core';

export interface Netrc {
  hosts: Map<string, Credentials>;
  default?: Credentials;
  /** What could not be understood. These never quote the file, which is full of secrets. */
  problems: string[];
}

const WORD = /"((?:[^"\\]|\\.)*)"|\S+/g;
const FIELDS = new Set(['machine', 'login', 'user', 'password', 'passwd', 'account', 'port']);

/** The first entry of a host wins, as in other programs. */
export function parseNetrc(text: string): Netrc {
  const netrc: Netrc = { hosts: new Map(), problems: [] };
  let entry: Credentials = { user: '', password: '' };
  let field: string | undefined;
  let inMacro = false;

  function take(name: string, value: string): void {
    if (name === 'login' || name === 'user') entry.user = value;
    if (name === 'password' || name === 'passwd') entry.password = value;
    if (name !== 'machine') return;
    entry = { user: '', password: '' };
    if (!netrc.hosts.has(value.toLowerCase())) netrc.hosts.set(value.toLowerCase(), entry);
  }

  for (const [index, line] of text.split(/\r\n?|\n/).entries()) {
    inMacro &&= line.trim() !== '';
    for (const [word, quoted] of inMacro ? [] : line.matchAll(WORD)) {
      if (field) {
        take(field, quoted?.replace(/\\(.)/g, '$1') ?? word);
        field = undefined;
      } else if (FIELDS.has(word.toLowerCase())) {
        field = word.toLowerCase();
      } else if (word === 'default') {
        entry = { user: '', password: '' };
        netrc.default ??= entry;
      } else {
        inMacro = word === 'macdef';
        if (!inMacro && !word.startsWith('#'))
          netrc.problems.push(`line ${index + 1} has an unknown keyword`);
        break;
      }
    }
  }
  if (field) netrc.problems.push(`the last "${field}" has no value`);
  return netrc;
}
