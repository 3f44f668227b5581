import type { RunContext } from '../context.js';
import { usageError } from '../input-error.js';
import { OPTION_TABLE, type Options } from './table.js';

/** Here `-` is standard output, or belongs to the body, which asks for itself. */
const NOT_READERS = new Set(['outputDocument', 'saveCookies', 'postFile', 'bodyFile']);

/** Refuses a run in which several options want standard input. `body` is the body's flag, if it does. */
export function checkStdinReaders(options: Options, { stderr }: RunContext, body?: string): void {
  const values: Record<string, unknown> = { ...options };
  const readers = OPTION_TABLE.filter(
    ({ key, type }) => type.placeholder === 'FILE' && !NOT_READERS.has(key),
  ).flatMap(({ key, long }) => [values[key]].flat().flatMap((path: unknown) => (path === '-' ? [long] : [])));
  if (options.checksum === '-') readers.push('--checksum');
  if (options.askPassword && !(stderr as { isTTY?: boolean }).isTTY) readers.push('--ask-password');
  if (body) readers.push(body);
  if (readers.length > 1) {
    throw usageError(`standard input can be read only once, but ${readers.join(' and ')} ask for it`);
  }
}
