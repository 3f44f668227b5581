export { HttpClient, withoutCredentials } from './client.js';
export { HttpError, type HttpErrorCode } from './errors.js';
export type {
  BodyConsumer,
  ClientSettings,
  Header,
  HttpRequest,
  HttpResponse,
  ResponseHead,
  Timeouts,
  TlsSettings,
} from './types.js';
