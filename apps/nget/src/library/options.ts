import { Readable } from 'node:stream';
import { headersOfObject } from '@nget/stores/internal';
import type { RunContext } from '../context.js';
import { locatingErrors, usageError } from '../input-error.js';
import { dialectOf } from '../options/dialects/index.js';
import { allFlags, type Flag } from '../options/flags.js';
import type { ValueType } from '../options/spec.js';
import { closest } from '../options/suggest.js';
import type { Options } from '../options/table.js';
import { generalOptions } from '../options/topics/general.js';

/** What a program passed in place of a file. */
type Supplied = Partial<Pick<RunContext, 'headers' | 'postFile' | 'changeFilename' | 'stdin'>>;

const CALL_KEYS = ['signal', 'onEvent', 'cwd', 'env', 'stdin', 'stdout', 'stderr'];

function keysOf({ name }: Flag): string[] {
  if (!name.startsWith('--')) return [name];
  const bare = name.slice(2);
  return [name, bare.replace(/-(.)/g, (_dash: string, letter: string) => letter.toUpperCase())];
}

function flagsByKey(given: Record<string, unknown>): Map<string, Flag> {
  const compat = (given.compat ?? given['--compat']) === 'wget' ? 'wget' : 'nget';
  const table = dialectOf({ compat })
    .table()
    .filter(({ key }) => !(key in generalOptions));
  return new Map(
    allFlags(table).flatMap((flag: Flag) => keysOf(flag).map((key: string): [string, Flag] => [key, flag])),
  );
}

function flagOf(key: string, flags: ReadonlyMap<string, Flag>): Flag {
  const flag = flags.get(key);
  if (flag) return flag;
  const match = closest(key, [...flags.keys(), ...CALL_KEYS]);
  throw usageError(`unknown option ${key}${match ? `; did you mean ${match}?` : ''}`);
}

/** The value as it would be typed, so that the table checks it as it does an argument. */
function parseItem(item: unknown, { row: { key, type } }: Flag): unknown {
  if (item === true && type.bare !== undefined) return type.bare;
  if (item instanceof RegExp) return type.parse(item.source);
  const takesBoolean = type.bare === true || key === 'loadCookies';
  const isText = typeof item === 'string' || typeof item === 'number' || item instanceof URL;
  if (isText || (typeof item === 'boolean' && takesBoolean)) return type.parse(String(item));
  const found = typeof item === 'boolean' || item == null ? item : `a value of type ${typeof item}`;
  throw usageError(`expected ${type.bare === true ? 'true or false' : 'text or a number'}, not ${found}`);
}

function added(type: ValueType<unknown>, earlier: unknown, later: unknown): unknown {
  return type.merge && earlier !== undefined ? type.merge(earlier, later) : later;
}

function isListOfUrls(value: unknown): value is string[] {
  return Array.isArray(value) && value.some((line: unknown) => /^\s*[a-z]+:\/\//i.test(String(line)));
}

/** Takes contents that stand in for a file, and returns what is left for the table to read. */
function takeContents(key: string, value: unknown, supplied: Supplied): unknown {
  if (key === 'inputFile' && isListOfUrls(value)) {
    supplied.stdin = Readable.from([value.join('\n')]);
    return '-';
  }
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  if (key === 'headers') {
    supplied.headers = headersOfObject(
      value instanceof Headers || value instanceof Map ? Object.fromEntries(value) : value,
    );
    return undefined;
  }
  if (key === 'postFile' && (value instanceof Uint8Array || Symbol.asyncIterator in value)) {
    supplied.postFile = value instanceof Uint8Array ? Readable.from([value]) : (value as Readable);
    return '-';
  }
  if (key === 'plugins' && 'change_filename' in value && typeof value.change_filename === 'function') {
    supplied.changeFilename = value.change_filename.bind(value);
    return undefined;
  }
  return value;
}

/** Checks a program's options against the option table. The result holds no defaults. */
export function readOptions(given: object): { options: Options; supplied: Supplied } {
  const options: Record<string, unknown> = {};
  const supplied: Supplied = {};
  const flags = flagsByKey(given as Record<string, unknown>);
  for (const [name, raw] of Object.entries(given)) {
    if (CALL_KEYS.includes(name)) continue;
    const flag = flagOf(name, flags);
    const { key, type } = flag.row;
    locatingErrors(name, (): void => {
      const value = takeContents(key, raw, supplied);
      if (value == null || (value === false && type.bare !== true)) return;
      const items: unknown[] = [value].flat();
      if (items.length > 1 && !type.merge) throw usageError('expected one value, not a list');
      for (const item of items) {
        const parsed = parseItem(item, flag);
        options[key] = flag.negated ? !parsed : added(type, options[key], parsed);
      }
    });
  }
  return { options, supplied };
}
