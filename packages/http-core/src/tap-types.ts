import type { ParsedHead } from './message/response-head.js';

/** Why a message is not whole. */
export type Cut = 'length' | 'time' | 'disconnect' | 'unspecified';

/** Sees one exchange as it was on the wire. Bytes are valid only during a call, and no method may throw. */
export interface ExchangeTap {
  request(bytes: Buffer): void;
  /** The final head, without interim responses. If it is cut short or not HTTP, there is no `head`. */
  responseHead(bytes: Buffer, head?: ParsedHead): void;
  /** Still chunked and encoded. */
  responseBody(bytes: Buffer): void;
  /** Called once, last. */
  end(cut: { request?: Cut; response?: Cut }): void;
}

/** Called as each request is sent. Behind a proxy, the server's address is not known. */
export type Tap = (url: URL, address: string | undefined) => ExchangeTap;
