import { codingNames } from '../codings/names.js';
import { HttpError } from '../errors.js';
import type { ParsedHead } from './response-head.js';

/** How the end of a body is marked: by a count of bytes, by a last chunk, or by closing. */
export type Framing = number | 'chunked' | 'close';

export function framingOf(head: ParsedHead, method: string, ignoreLength = false): Framing {
  const { status, headers } = head;
  if (method === 'HEAD' || method === 'CONNECT' || status === 204 || status === 304) return 0;
  const coding = headers.get('transfer-encoding');
  const last = coding === undefined ? undefined : codingNames(coding).at(-1);
  // Any transfer coding overrides a Content-Length (RFC 9112, 6.3).
  if (last !== undefined) return last === 'chunked' ? 'chunked' : 'close';
  return ignoreLength ? 'close' : (declaredLength(head) ?? 'close');
}

function declaredLength({ headers }: ParsedHead): number | undefined {
  const header = headers.get('content-length');
  if (header === undefined) return undefined;
  if (/^\d{1,15}$/.test(header)) return Number(header);
  const lengths = header.split(',').map((value) => (/^\s*\d{1,15}\s*$/.test(value) ? Number(value) : -1));
  if (lengths.some((length) => length !== lengths[0])) {
    throw new HttpError('BAD_RESPONSE', `the response gives conflicting lengths: ${header.slice(0, 80)}`);
  }
  return lengths[0] === -1 ? undefined : lengths[0];
}

/** Whether the connection may serve another request after this response. */
export function staysOpen({ headers, lines }: ParsedHead, framing: Framing): boolean {
  // After an ambiguous frame, the two sides may disagree on where the next response starts.
  if (framing === 'close' || (framing === 'chunked' && headers.has('content-length'))) return false;
  const connection = headers.get('connection') ?? '';
  if (connection === 'keep-alive') return true;
  return lines[0]?.startsWith('HTTP/1.0') ? /keep-alive/i.test(connection) : !/close/i.test(connection);
}
