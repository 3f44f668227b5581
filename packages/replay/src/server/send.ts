import type { IncomingMessage, ServerResponse } from 'node:http';
import { pipeline } from 'node:stream/promises';
import type { Body } from '../recording.js';

/** The one range that is asked for, with its end left out. Several ranges get the whole body, as RFC 9110 allows. */
function rangeOf({ headers }: IncomingMessage, size: number): [number, number] | undefined {
  const [, first, last] = /^bytes=(\d*)-(\d*)$/i.exec(headers.range ?? '') ?? [];
  if ((!first && !last) || headers['if-range'] || (first && last && Number(last) < Number(first)))
    return undefined;
  if (!first) return [Math.max(size - Number(last), 0), size];
  return [Number(first), last ? Math.min(Number(last) + 1, size) : size];
}

export async function sendBody(
  response: ServerResponse,
  status: number,
  type: string | undefined,
  body: Body,
): Promise<void> {
  const { size } = body;
  const range = status === 200 ? rangeOf(response.req, size) : undefined;
  const [start, end] = range ?? [0, size];
  if (range && start >= end)
    return void response.writeHead(416, { 'content-range': `bytes */${size}` }).end();
  if (range) response.setHeader('content-range', `bytes ${start}-${end - 1}/${size}`);
  if (type) response.setHeader('content-type', type.replace(/[^\t -~]/g, ''));
  response.writeHead(range ? 206 : status, { 'accept-ranges': 'bytes', 'content-length': end - start });
  if (response.req.method === 'HEAD') response.end();
  else await pipeline(body.read(start, end), response);
}

export function sendText(response: ServerResponse, status: number, text: string, type = 'text/plain'): void {
  const headers = { 'content-type': `${type}; charset=utf-8`, 'x-content-type-options': 'nosniff' };
  response.writeHead(status, headers).end(text);
}
