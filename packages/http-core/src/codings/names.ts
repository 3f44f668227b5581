import type { ParsedHead } from '../message/response-head.js';

/** Transfer encodings, HTTP's and those that servers borrow from mail, that change no byte. */
const UNCHANGED = new Set(['identity', 'none', 'binary', '7bit', '8bit']);

/** The codings that a header lists, in the order applied: in lower case, without parameters or `x-`. */
export function codingNames(header = ''): string[] {
  return header
    .toLowerCase()
    .split(',')
    .map((item) => (item.split(';')[0] as string).replaceAll('"', '').trim().replace(/^x-/, ''))
    .filter((name) => name !== '' && !UNCHANGED.has(name));
}

/** The transfer codings that are left once the framing is undone. */
export function transferCodings({ headers }: ParsedHead): string[] {
  const header = headers.get('transfer-encoding');
  if (header === undefined) return [];
  const names = codingNames(header);
  // Proxies repeat the header without chunking twice.
  while (names.at(-1) === 'chunked') names.pop();
  return names;
}
