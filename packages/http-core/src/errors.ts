export type HttpErrorCode =
  | 'UNSUPPORTED_SCHEME'
  /** The request cannot be sent as given, for example because of an illegal header. */
  | 'BAD_REQUEST'
  /** The URL is over the limit on length. */
  | 'BAD_URL'
  /** The request body could not be read to its end, as when its file changes size. */
  | 'FILE_IO'
  | 'DNS_FAILED'
  | 'CONNECTION_REFUSED'
  /** No connection could be made, for a reason other than refusal. */
  | 'CONNECTION_FAILED'
  /** The connection ended before the response was whole. */
  | 'CONNECTION_LOST'
  | 'TIMEOUT'
  /** The proxy could not or would not reach the server. */
  | 'PROXY_FAILED'
  /** The server or the proxy wants credentials, or refused those given. */
  | 'AUTH_FAILED'
  /** The server's certificate is not trusted. */
  | 'TLS_UNVERIFIED'
  /** The handshake failed. */
  | 'TLS_FAILED'
  /** The reply is not usable HTTP. */
  | 'BAD_RESPONSE'
  /** The body does not decode as its Content-Encoding or Transfer-Encoding says. */
  | 'BAD_ENCODING'
  | 'BAD_REDIRECT'
  | 'TOO_MANY_REDIRECTS';

export class HttpError extends Error {
  override readonly name: string = 'HttpError';
  readonly code: HttpErrorCode;

  constructor(code: HttpErrorCode, message: string, cause?: unknown) {
    super(message, cause === undefined ? undefined : { cause });
    this.code = code;
  }
}
