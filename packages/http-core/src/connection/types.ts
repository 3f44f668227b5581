import type { BodyFeed } from '../message/body-feed.js';
import type { Framing } from '../message/framing.js';
import type { ParsedHead } from '../message/response-head.js';
import type { ProxyLogin } from '../proxy/proxy-login.js';
import type { ProxyServer } from '../proxy/proxy-server.js';
import type { Credentials, RequestBody } from '../types.js';

/** Long enough to outlast the usual pauses between requests. A server's earlier close is noticed. */
export const KEEP_ALIVE_MS = 30_000;

export interface Route {
  proxy: ProxyServer;
  /** Whether the proxy is handed the request itself, in absolute form, instead of opening a tunnel. */
  forwards: boolean;
  login: ProxyLogin;
}

export interface RawRequest {
  url: URL;
  method: string;
  /** Names and values in turn. */
  headers: readonly string[];
  /** Its length is among the headers. */
  body: RequestBody | undefined;
  readMs: number | undefined;
  signal: AbortSignal | undefined;
  ignoreLength?: boolean;
  /** Absent for a direct connection. */
  route?: Route;
  /** The logins that the connection needs, at the server and at a proxy that forwards. */
  ntlm?: Credentials;
  proxyNtlm?: Credentials;
}

/** A response before redirects and decoding. */
export interface RawResponse {
  head: ParsedHead;
  framing: Framing;
  body: BodyFeed;
}

export interface PooledConnection {
  readonly origin: string;
  readonly usable: boolean;
  /** Whether a request that it loses is known to have had no effect. */
  readonly tellsLosses: boolean;
  send(request: RawRequest): Promise<RawResponse>;
  destroy(): void;
}

export interface ConnectionOwner {
  /** How many connections it has open. */
  readonly size: number;
  onIdle(connection: PooledConnection): void;
  onClose(connection: PooledConnection): void;
  /** The server takes this origin's requests over HTTP/1.1 alone. */
  onHttp1Required(origin: string): void;
}

export type Http1Owner = Omit<ConnectionOwner, 'onHttp1Required'>;
