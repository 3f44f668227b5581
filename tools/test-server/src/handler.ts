import type { IncomingHttpHeaders, IncomingMessage, ServerResponse } from 'node:http';

export interface RecordedRequest {
  method: string;
  /** The path and query as sent. */
  url: string;
  headers: IncomingHttpHeaders;
  /** Names and values in turn, in the case and order sent. */
  rawHeaders: string[];
  body: Buffer;
  /** When it arrived, by `performance.now()`. */
  time: number;
}

/** Called once the request's body has been read; that is in `recorded.body`. */
export type Handler = (
  request: IncomingMessage,
  response: ServerResponse,
  recorded: RecordedRequest,
) => unknown;
