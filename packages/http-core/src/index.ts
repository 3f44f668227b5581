export { HttpClient } from './client.js';
export { HttpError, type HttpErrorCode } from './errors.js';
export type { Abilities, Source } from './source.js';
export type { ExchangeTap, Tap } from './tap-types.js';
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
  Withheld,
} from './types.js';
