import {
  type Abilities,
  type ClientSettings,
  type Credentials,
  HttpClient,
  HttpError,
  type HttpRequest,
  type Source,
} from '@nget/http-core';
import { abortListeners, clearingWay, idleHolders, isFtp, Transport } from '@nget/http-core/internal';
import { FTP_ABILITIES } from './abilities.js';
import { Exchange, OutgrownError } from './exchange.js';
import { ListedFiles } from './listed-files.js';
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
  /** Oldest first. */
  readonly #idle: Session[] = [];
  #proxyClient: HttpClient | undefined;

  constructor(settings: FtpSettings = {}, http: ClientSettings = {}) {
    // An HTTP proxy would log in anonymously unless it is told otherwise at once.
    this.#http = { ...http, auth: { ...settings.auth, preemptive: true } };
    this.#context = {
      settings,
      transport: new Transport(this.#http),
      readMs: http.timeouts?.readMs,
      deafToEpsv: new Set(),
      listed: new ListedFiles(),
    };
  }

  /** Heeds the headers Range, If-Range and If-Modified-Since. A missing file is a 404. */
  async request(request: HttpRequest): Promise<FtpResponse> {
    const { url, method = 'GET' } = request;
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
    request.onRequest?.(method, url, []);
    const login = this.#loginFor(request);
    const key = JSON.stringify([url.protocol, url.host, login.user, login.password]);
    const response =
      (await this.#reuse(key, request, path)) ??
      (await this.#exchange(new Session(url, key, this.#context), request, path, login));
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
    this.#closeIdle(undefined);
    for (const session of this.#busy) session.destroy();
    this.#proxyClient?.close();
  }

  readonly #closeIdle = (peer: string | undefined): void => {
    for (const session of this.#idle.splice(0)) {
      if (!peer || session.url.host === peer) session.quit();
      else this.#idle.push(session);
    }
    if (this.#idle.length === 0) idleHolders.delete(this.#closeIdle);
  };

  #loginFor({ url, namedUrl = url }: HttpRequest): Credentials {
    const { transport, settings } = this.#context;
    const { user, password } = transport.credentialsFor(url, namedUrl) ?? {};
    if (user && user !== 'anonymous') return { user, password: password ?? '' };
    return { user: 'anonymous', password: password || (settings.anonymousPassword ?? 'anonymous@') };
  }

  async #reuse(key: string, request: HttpRequest, path: RemotePath): Promise<FtpResponse | undefined> {
    const index = this.#idle.findLastIndex((idle) => idle.key === key);
    const session = index === -1 ? undefined : this.#idle.splice(index, 1)[0];
    if (!session?.control.usable) return void session?.destroy();
    session.control.lines = [];
    try {
      return await this.#exchange(session, request, path);
    } catch (error) {
      if (error instanceof OutgrownError) return undefined;
      // The server may have closed it just as the first command left.
      if ((error as HttpError).code === 'CONNECTION_LOST' && session.control.lines.length <= 1)
        return undefined;
      throw error;
    }
  }

  /** With `login`, the session is opened first. */
  async #exchange(
    session: Session,
    request: HttpRequest,
    path: RemotePath,
    login?: Credentials,
  ): Promise<FtpResponse> {
    const { signal } = request;
    const abort = (): void => session.destroy(signal?.reason);
    const aborts = signal && abortListeners(signal);
    let released = false;
    const release = (reusable: boolean): void => {
      if (released) return;
      released = true;
      aborts?.delete(abort);
      this.#busy.delete(session);
      if (reusable) idleHolders.add(this.#closeIdle);
      if (!reusable) session.destroy();
      else if (this.#idle.push(session) > MAX_IDLE) this.#idle.shift()?.quit();
    };
    this.#busy.add(session);
    aborts?.add(abort);
    try {
      signal?.throwIfAborted();
      if (login) await clearingWay(session.url.host, session.open(login));
      return await new Exchange(session, request, release).respond(path, !login);
    } catch (error) {
      release(false);
      throw error;
    }
  }
}
