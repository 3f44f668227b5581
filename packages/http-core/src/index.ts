export { HttpClient, withoutCredentials } from './client.js';
export { HttpError, type HttpErrorCode } from './errors.js';
export { methodAfterRedirect, redirectTarget } from './redirect.js';
export { isFtp } from './schemes.js';
export { connectionLost, startTimeout, timedOut } from './socket-errors.js';
export type { ExchangeTap, Tap } from './tap-types.js';
export { Transport } from './transport.js';
export type {
  AuthSettings,
  BodyConsumer,
  ClientSettings,
  CookieJar,
  Credentials,
  Header,
  HstsStore,
  HttpRequest,
  HttpResponse,
  NetworkSettings,
  ProxySettings,
  RequestBody,
  ResponseHead,
  Timeouts,
  TlsSettings,
} from './types.js';
