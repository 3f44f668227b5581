import { validateHeaderName, validateHeaderValue } from 'node:http';
import type { RawRequest } from '../connection/types.js';
import { requestTarget } from '../urls/spelling.js';

/** HTTP/2 forbids the headers that manage an HTTP/1 connection. */
const FORBIDDEN = new Set(['connection', 'proxy-connection', 'http2-settings', 'te']);

/** Throws on an illegal header, which Node's HTTP/2 would drop or cut short. */
export function requestHead({ url, method, headers }: RawRequest): Record<string, string> {
  const head = new Map([
    [':method', method],
    [':authority', url.host],
    [':scheme', 'https'],
    [':path', requestTarget(url)],
  ]);
  for (let index = 0; index < headers.length; index += 2) {
    const name = (headers[index] as string).toLowerCase();
    const value = headers[index + 1] as string;
    validateHeaderName(name);
    validateHeaderValue(name, value);
    if (name === 'host') head.set(':authority', value);
    else if (!FORBIDDEN.has(name)) head.set(name, head.has(name) ? `${head.get(name)}, ${value}` : value);
  }
  return Object.fromEntries(head);
}
