// One line of a listing. Text is latin1, so `\s` would also match a byte inside a UTF-8 letter.
import type { FileInfo } from 'basic-ftp';
// The main entry would load TLS and crypto.
import { parseList } from 'basic-ftp/dist/parseList.js';
import type { ListingEntry } from './types.js';

export type LineEntry = Omit<ListingEntry, 'url'>;

/** Room for a name and a link's target. The time to parse grows steeply with the words of a line. */
const MAX_LINE_LENGTH = 2048;

/** A word in any language, a number with a sign as in `3月`, or two words as in `Thg 3`. */
const MONTH = String.raw`(?:[^ \d][^ ]*|\d\d?[^ \d:/-]+|[Tt]hg +\d\d?)`;
const DAY = String.raw`\d\d?[.,\x80-\xff]*`;
const YEAR_OR_TIME = String.raw`(?:\d{4}[\x80-\xff]*|\d\d?:\d\d(?::\d\d(?: \d{4})?)?)`;
const ISO_DATE = String.raw`\d{4}-\d\d-\d\d +\d\d:\d\d(?::\d\d(?:\.\d+)?(?: [+-]\d{4})?)?`;
const DATE = `(?:${MONTH} +${DAY}|${DAY} +${MONTH}) +${YEAR_OR_TIME}|${ISO_DATE}`;
/** The first date ends the columns, since a name may hold another. */
const UNIX_LINE = new RegExp(
  String.raw`^[ \d]*([-bcdDeflpPs])([-rwxsStTlL]{9})[+.@]? *\d+(?: +[^ ]+){0,16}? +(\d+) +(${DATE}) (.+)$`,
);
const UNIX_KINDS: Record<string, LineEntry['kind']> = {
  '-': 'file',
  f: 'file',
  b: 'file',
  c: 'file',
  d: 'folder',
  l: 'link',
  e: 'link',
};

/** MLSD's lines for the folder itself, its parent, and such things as sockets. */
const MLSD_OTHER = /^(?:\S*;)?type=(?:[cp]dir;|os\.[^=;]+=(?!slink|symlink))/i;

function unixEntry(columns: RegExpExecArray): LineEntry | 'other' {
  const [, type = '', permissions = '', size, date = '', rest = ''] = columns;
  const kind = UNIX_KINDS[type];
  if (!kind) return 'other';
  const [name = '', target] = kind === 'link' ? rest.split(/ -> (.*)/) : [rest];
  const mode = Number.parseInt(permissions.replace(/[-STlL]/g, '0').replace(/[^0]/g, '1'), 2);
  return { name, kind, size: Number(size), modified: date.replace(/ +/g, ' '), mode, target };
}

function kindOf(info: FileInfo): LineEntry['kind'] | undefined {
  if (info.isSymbolicLink) return 'link';
  if (info.isDirectory) return 'folder';
  return info.isFile ? 'file' : undefined;
}

/** MLSD, DOS, and the rarer shapes of a Unix line. */
function libraryEntry(line: string): LineEntry | undefined {
  // MLSD's types may come in any case, but the parser knows only one.
  const tidy = line
    .replace(/^(\S*;)?type=[a-z]+;/i, (facts) => facts.toLowerCase())
    .replace(/(?<=^(?:\S*;)?type=)os\.unix=s(?:ym)?link/i, (type) => `OS.${type.slice(3).toLowerCase()}`);
  // The mark of a security context or of extended attributes follows the permissions.
  const [info] = parseList(tidy.replace(/^([-a-z][-rwxsStT]{9})[.@]/, '$1'));
  const kind = info && kindOf(info);
  if (!kind) return undefined;
  const { name, size, permissions, link, rawModifiedAt } = info;
  const mode =
    permissions && ((permissions.user << 6) | (permissions.group << 3) | permissions.world) & 0o777;
  return { name, kind, size, modified: rawModifiedAt, mode, target: link };
}

/** `other`: the line is understood, and names nothing to fetch. Undefined: it is in no known format. */
export function readLine(line: string): LineEntry | 'other' | undefined {
  if (line.length > MAX_LINE_LENGTH || /[\0\r]/.test(line)) return undefined;
  if (MLSD_OTHER.test(line)) return 'other';
  const columns = UNIX_LINE.exec(line);
  try {
    const entry = columns ? unixEntry(columns) : libraryEntry(line);
    // The library gives nothing for `.` and `..`.
    const isDots = typeof entry === 'object' ? /^\.\.?$/.test(entry.name) : / \.\.?$/.test(line);
    return isDots ? 'other' : entry;
  } catch {
    return undefined;
  }
}
