import { type ClientHttp2Stream, constants } from 'node:http2';
import { pipeline } from 'node:stream/promises';
import type { Exchange } from '../connection/exchange.js';
import { connectionLost, UnprocessedError } from '../connection/socket-errors.js';
import { HttpError } from '../errors.js';
import { type Framing, framingOf } from '../message/framing.js';
import { type ParsedHead, parseHead } from '../message/response-head.js';
import type { RequestBody } from '../types.js';

/** Reports a stream's response to an exchange. Only END_STREAM after all declared bytes is a success. */
export function receiveResponse(
  stream: ClientHttp2Stream,
  exchange: Exchange,
  onHttp1Required: () => void,
): void {
  let framing: Framing | undefined;
  let received = 0;
  const fail = (error: Error): void => {
    const wantsHttp1 = stream.rstCode === constants.NGHTTP2_HTTP_1_1_REQUIRED;
    if (wantsHttp1) onHttp1Required();
    const refused =
      framing === undefined && (wantsHttp1 || stream.rstCode === constants.NGHTTP2_REFUSED_STREAM);
    exchange.onError(refused ? new UnprocessedError() : error);
  };
  const onData = (chunk: Buffer): void => {
    received += chunk.length;
    exchange.onActivity();
    exchange.onData(chunk);
  };
  stream.on('headers', () => exchange.onActivity());
  stream.on('response', (_headers: unknown, _flags: number, raw: string[]) => {
    try {
      const head = headOf(raw);
      const declared = framingOf(head, exchange.method);
      // Like a last chunk, END_STREAM marks the end of a body of unknown length.
      framing = declared === 'close' ? 'chunked' : declared;
      exchange.onActivity();
      exchange.onHead(head, framing);
      stream.on('data', onData);
    } catch (error) {
      fail(error as Error);
    }
  });
  onInputEnd(stream, (marked: boolean): void => {
    // What a paused stream holds would be lost if the connection closed now.
    while (framing !== undefined && stream.read() !== null);
    if (marked && (framing === 'chunked' || framing === received)) exchange.onEnd();
    else fail(cutShort(stream));
  });
  stream.on('error', (error: Error) => fail(connectionLost(error)));
}

/**
 * Node emits 'end' for a reset or a lost connection too. The one difference is that it then closes the
 * stream before it pushes the end of the input, and after END_STREAM the other way round.
 */
function onInputEnd(stream: ClientHttp2Stream, listener: (marked: boolean) => void): void {
  const push = stream.push.bind(stream);
  let ended = false;
  const end = (marked: boolean): void => {
    // The 'response' event waits for the next tick too.
    if (!ended) process.nextTick(listener, marked);
    ended = true;
  };
  stream.push = (chunk: Buffer | null): boolean => {
    if (chunk === null) end(!stream.closed && !stream.destroyed);
    return push(chunk);
  };
  stream.once('close', () => end(false));
}

function cutShort({ rstCode }: ClientHttp2Stream): HttpError {
  const code = rstCode ? ` (error code ${rstCode})` : '';
  return new HttpError('CONNECTION_LOST', `the HTTP/2 stream ended before the response was whole${code}`);
}

function headOf(raw: readonly string[]): ParsedHead {
  const lines = [''];
  for (let index = 0; index < raw.length; index += 2) {
    if (raw[index] === ':status') lines[0] = `HTTP/2 ${raw[index + 1]}`;
    else lines.push(`${raw[index]}: ${raw[index + 1]}`);
  }
  return parseHead(lines);
}

export function sendBody(stream: ClientHttp2Stream, exchange: Exchange, body: RequestBody): void {
  async function* counted(): AsyncGenerator<Uint8Array> {
    let sent = 0;
    for await (const chunk of exchange.feed(body)) {
      sent += chunk.length;
      if (sent > body.length) break;
      yield chunk;
      exchange.onActivity();
    }
    if (sent === body.length) return;
    const error = new HttpError('BAD_REQUEST', 'the request body is not as long as its Content-Length');
    exchange.onError(error);
  }
  // A server may answer without reading it all; any real failure shows on the response's side.
  pipeline(counted, stream, { end: false }).then(
    () => stream.end(),
    () => {},
  );
}
