import { setMaxListeners } from 'node:events';
import {
  type Abilities,
  type ClientSettings,
  type Credentials,
  HttpClient,
  HttpError,
  type HttpRequest,
  type Source,
} from '@nget/http-core';
import { isFtp, Transport } from '@nget/http-core/internal';
import { FTP_ABILITIES } from './abilities.js';
import { Exchange } from './exchange.js';
import { type RemotePath, remotePath } from './paths.js';
import { Session, type SessionContext } from './session.js';
import type { FtpResponse, FtpSettings } from './types.js';

/** Bounds the sockets left open by a run over many hosts. */
const MAX_IDLE = 32;

/** Answers the requests of `HttpClient` for ftp and ftps URLs, over sessions that it keeps until `close`. */
export class FtpClient implements Source {
  readonly #context: SessionContext;
  readonly #http: ClientSettings;
  readonly #busy = new Set<Session>();
  /** Oldest first. `key` stands for the server and the login. */
  readonly #idle: { key: string; session: Session }[] = [];
  #proxyClient: HttpClient | undefined;

  constructor(settings: FtpSettings = {}, http: ClientSettings = {}) {
    // An HTTP proxy would log in anonymously unless it is told otherwise at once.
    this.#http = { ...http, auth: { ...settings.auth, preemptive: true } };
    this.#context = {
      settings,
      transport: new Transport(this.#http),
      readMs: http.timeouts?.readMs,
      deafToEpsv: new Set(),
    };
  }

  /** Heeds the headers Range, If-Range and If-Modified-Since. A missing file is a 404. */
  async request(request: HttpRequest): Promise<FtpResponse> {
    const { url, method = 'GET', signal } = request;
    if (!isFtp(url)) throw new HttpError('UNSUPPORTED_SCHEME', `${url.protocol} is not FTP`);
    if (!url.hostname) throw new HttpError('BAD_URL', 'the URL has no host');
    if (method !== 'GET' && method !== 'HEAD') {
      throw new HttpError('BAD_REQUEST', `FTP URLs can only be downloaded, so ${method} does not apply`);
    }
    const path = remotePath(url);
    if (url.protocol === 'ftp:' && (await this.#context.transport.proxyKind(url)) === 'http') {
      this.#proxyClient ??= new HttpClient(this.#http);
      return this.#proxyClient.request({ ...request, cookies: undefined });
    }
    if (signal) setMaxListeners(0, signal);
    request.onRequest?.(method, url, []);
    const login = this.#loginFor(request);
    const key = JSON.stringify([url.protocol, url.host, login.user, login.password]);
    const response =
      (await this.#reuse(key, request, path)) ??
      (await this.#exchange(new Session(url, this.#context), key, request, path, login));
    try {
      request.onHead?.(response);
    } catch (error) {
      response.discard();
      throw error;
    }
    return response;
  }

  abilities(): Abilities {
    return FTP_ABILITIES;
  }

  close(): void {
    for (const { session } of this.#idle.splice(0)) session.quit();
    for (const session of this.#busy) session.destroy();
    this.#proxyClient?.close();
  }

  #loginFor({ url, namedUrl = url }: HttpRequest): Credentials {
    const { transport, settings } = this.#context;
    const { user, password } = transport.credentialsFor(url, namedUrl) ?? {};
    if (user && user !== 'anonymous') return { user, password: password ?? '' };
    return { user: 'anonymous', password: password || (settings.anonymousPassword ?? 'anonymous@') };
  }

  async #reuse(key: string, request: HttpRequest, path: RemotePath): Promise<FtpResponse | undefined> {
    const index = this.#idle.findLastIndex((idle) => idle.key === key);
    const session = index === -1 ? undefined : this.#idle.splice(index, 1)[0]?.session;
    if (!session?.control.usable) return void session?.destroy();
    session.control.lines = [];
    try {
      return await this.#exchange(session, key, request, path);
    } catch (error) {
      // The server may have closed it just as the first command left.
      if ((error as HttpError).code === 'CONNECTION_LOST' && session.control.lines.length <= 1)
        return undefined;
      throw error;
    }
  }

  /** With `login`, the session is opened first. */
  async #exchange(
    session: Session,
    key: string,
    request: HttpRequest,
    path: RemotePath,
    login?: Credentials,
  ): Promise<FtpResponse> {
    const { signal } = request;
    const abort = (): void => session.destroy(signal?.reason);
    let released = false;
    const release = (reusable: boolean): void => {
      if (released) return;
      released = true;
      signal?.removeEventListener('abort', abort);
      this.#busy.delete(session);
      if (!reusable) session.destroy();
      else if (this.#idle.push({ key, session }) > MAX_IDLE) this.#idle.shift()?.session.quit();
    };
    this.#busy.add(session);
    signal?.addEventListener('abort', abort);
    try {
      signal?.throwIfAborted();
      if (login) await session.open(login);
      return await new Exchange(session, request, release).respond(path);
    } catch (error) {
      release(false);
      throw error;
    }
  }
}
