/// <reference path="./undici-client.d.ts" />
import type { Socket } from 'node:net';
import { Duplex } from 'node:stream';
import type { buildConnector, Dispatcher } from 'undici';
import Client from 'undici/lib/dispatcher/client.js';
import type { Exchange } from '../connection/exchange.js';
import type { RawRequest } from '../connection/types.js';
import { HttpError } from '../errors.js';

type Write = (bytes: Buffer, done: () => void) => void;

function explain(error: NodeJS.ErrnoException): HttpError {
  const message =
    error.code === 'UND_ERR_REQ_CONTENT_LENGTH_MISMATCH'
      ? 'the request body is not as long as its Content-Length'
      : `the request cannot be sent: ${error.message}`;
  return new HttpError('BAD_REQUEST', message, error);
}

/**
 * Has undici check and write a request of any method, with its body. Its socket leads one way: its parser refuses
 * replies that browsers and Wget take, so the connection reads those itself. Returns the function that stops it.
 */
export function sendGeneral(
  request: RawRequest,
  target: string,
  exchange: Exchange,
  write: Write,
): () => void {
  const { url, method, headers, body } = request;
  // undici refuses an ftp URL as the target, so the origin is put in afterwards.
  let prefix = url.protocol === 'ftp:' ? url.origin : '';
  const path = target.slice(prefix.length);
  const outlet = new Duplex({
    decodeStrings: false,
    read(): void {},
    write(chunk: Buffer | string, encoding: BufferEncoding, done: () => void): void {
      const bytes =
        typeof chunk === 'string'
          ? Buffer.from(
              chunk.replace(' ', () => ` ${prefix}`),
              encoding,
            )
          : chunk;
      prefix = '';
      write(bytes, done);
    },
  }).on('error', () => {});
  const connect: buildConnector.connector = (_options, callback): void =>
    queueMicrotask(() => callback(null, outlet as Socket));
  const client = new Client(url.origin.replace(/^ftp:/, 'http:'), {
    connect,
    headersTimeout: 0,
    bodyTimeout: 0,
  });
  // A fixed server name keeps undici from dropping the socket when a Host header differs.
  const options = { path, method, headers, body: body && exchange.feed(body), servername: '' };
  const reset = headers.some((value, index) => index % 2 === 0 && /^connection$/i.test(value))
    ? undefined
    : false;
  client.dispatch({ ...options, reset } as unknown as Dispatcher.DispatchOptions, {
    onRequestStart(): void {},
    onResponseError: (_controller: unknown, error: Error): void => exchange.onError(explain(error)),
  });
  return (): void => void client.destroy().catch(() => {});
}
