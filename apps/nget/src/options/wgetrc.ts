import { existsSync } from 'node:fs';
import { readText } from '@nget/stores/internal';
import type { RunContext } from '../context.js';
import { locatingErrors, usageError } from '../input-error.js';
import type { Dialect } from './dialects/dialect.js';
import { allFlags, type Flag } from './flags.js';
import { TYPED, type Typed } from './parse.js';
import { closest } from './suggest.js';
import type { CommandOptions } from './table.js';
import { onOff } from './values.js';

const MAX_BYTES = 1024 * 1024;

/** The commands that are not named like a flag, each with the flag that it stands for. */
const RENAMED: Record<string, string> = {
  addhostdir: 'hostdirectories',
  alwaysrest: 'continue',
  dirprefix: 'directoryprefix',
  dirstruct: 'forcedirectories',
  forcehtml: 'inputhtml',
  ftpproxy: 'proxyftp',
  httpproxy: 'proxyhttp',
  httpsproxy: 'proxyhttps',
  input: 'inputfile',
  locale: 'localencoding',
  logfile: 'outputfile',
  login: 'ftpuser',
  numtries: 'tries',
  passwd: 'ftppassword',
  reclevel: 'level',
  relativeonly: 'relative',
  warccdxdedup: 'warcdedup',
};

/** These tune the looks of Wget's own messages. */
const COSMETIC = /^(dotbytes|dotsinline|dotspacing|htmlify|showalldnsentries)$/;

type Values = Record<string, unknown>;

const bare = (name: string): string => name.replace(/[-_]/g, '').toLowerCase();

function add(values: Values, { row: { key, type } }: Flag, value: unknown): void {
  values[key] = type.merge && values[key] !== undefined ? type.merge(values[key], value) : value;
}

/** Applies one line: `name = value`, with the name in any case and with or without `-` and `_`. */
export function applyCommand(
  line: string,
  values: Values,
  flags: ReadonlyMap<string, Flag>,
  home = '~',
): void {
  const trimmed = line.trim();
  if (trimmed === '' || trimmed.startsWith('#')) return;
  const equals = trimmed.indexOf('=');
  const typed = trimmed.slice(0, Math.max(equals, 0)).trim();
  // The line is not quoted, since it may hold a password.
  if (!/^[\w-]+$/.test(typed)) throw usageError('expected "name = value"');
  let name = bare(typed);
  let text = trimmed
    .slice(equals + 1)
    .trim()
    .replace(/^(["'])(.*)\1$/s, '$2');
  if (COSMETIC.test(name)) return;
  if (name === 'dotstyle') [name, text] = ['progress', `dot:${text}`];
  if (name === 'useproxy') {
    values.useProxy = locatingErrors(typed, () => onOff.parse(text));
    if (values.useProxy && values.noProxy === true) delete values.noProxy;
    return;
  }
  if (name === 'checkcertificate' && /^quiet$/i.test(text)) text = 'off';
  const flag = flags.get(Object.hasOwn(RENAMED, name) ? (RENAMED[name] as string) : name);
  if (!flag) {
    const match = closest(name, [...flags.keys()]);
    throw usageError(`unknown command ${typed}${match ? `; did you mean ${match}?` : ''}`);
  }
  const { type } = flag.row;
  if (/^(FILE|PATH|DIR)$/.test(type.placeholder ?? '')) text = text.replace(/^~(?=\/)/, () => home);
  const value = locatingErrors(typed, () => type.parse(text));
  add(values, flag, flag.negated ? !value : value);
}

export function commandsOf(dialect: Dialect): Map<string, Flag> {
  const flags = allFlags(dialect.table()).filter(({ name }) => name.startsWith('--'));
  return new Map(flags.map((flag) => [bare(flag.name), flag]));
}

/** Lays what was given over the configuration files. Flags win over `--execute`, unless the dialect goes by order. */
export async function withConfiguration(
  given: CommandOptions & Typed,
  dialect: Dialect,
  context: RunContext,
): Promise<CommandOptions> {
  const { config, noConfig, execute = [] } = given;
  const { env } = context;
  const found = dialect.configFiles(env).filter((path) => path && (path === env.WGETRC || existsSync(path)));
  const paths = config ? [config] : noConfig ? [] : (found as string[]);
  const flags = commandsOf(dialect);
  const values: Values = {};
  for (const path of paths) {
    const lines = (await readText(path, context, MAX_BYTES)).split(/\r\n?|\n/);
    for (const [index, line] of lines.entries()) {
      locatingErrors(`${path}, line ${index + 1}`, () => applyCommand(line, values, flags, env.HOME));
    }
  }
  const apply = (line: string): void =>
    locatingErrors('--execute', () => applyCommand(line, values, flags, env.HOME));
  const typed = dialect.executesInOrder ? given[TYPED] : undefined;
  if (!typed) execute.forEach(apply);
  for (const [flag, text] of typed ?? []) {
    const { key, type } = flag.row;
    const value = text === undefined ? type.bare : type.parse(text);
    if (key === 'execute') apply(text as string);
    else add(values, flag, flag.negated ? !value : value);
  }
  // It is kept apart until now, so that it neither drops nor yields to the hosts of `no_proxy`.
  const { useProxy, ...configured } = values;
  if (useProxy === false && given.proxy === undefined) configured.noProxy = true;
  for (const [key, value] of Object.entries(typed ? { compat: given.compat } : given)) {
    const flag = flags.get(bare(key));
    if (flag) add(configured, flag, value);
  }
  return configured;
}
