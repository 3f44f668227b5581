import type { Socket } from 'node:net';
import { type Credentials, HttpError } from '@nget/http-core';
import { type Transport, timedOut } from '@nget/http-core/internal';
import { Control, lastLine, type Reply, refusal } from './control.js';
import type { ListedFiles } from './listed-files.js';
import type { FtpSettings } from './types.js';
import { Waiter } from './waiter.js';

export interface SessionContext {
  transport: Transport;
  settings: FtpSettings;
  readMs: number | undefined;
  /** The servers, as host and port, that met EPSV with silence or by hanging up. It outlasts their sessions. */
  deafToEpsv: Set<string>;
  listed: ListedFiles;
}

const FTP_PORT = 21;
const IMPLICIT_TLS_PORT = 990;
/** How a server without TLS answers a handshake. An untrusted certificate is not among these. */
const NO_TLS = ['CONNECTION_REFUSED', 'CONNECTION_LOST', 'TLS_FAILED'];

const asBytes = (text: string): string => Buffer.from(text).toString('latin1');

/** One control connection, and what is known of its state. */
export class Session {
  readonly url: URL;
  readonly host: string;
  /** Stands for the server and the login. */
  readonly key: string;
  readonly context: SessionContext;
  readonly dataWaiter: Waiter;
  /** Ends the transfer under way, if there is one. */
  stopTransfer: ((reason: Error) => void) | undefined;
  protectsData = false;
  /** Commands that the server turned out to lack. */
  readonly lacks = new Set<'EPSV' | 'MLSD' | 'LIST -a'>();
  #control: Control | undefined;
  #port = FTP_PORT;
  #tlsSession: Buffer | undefined;
  #home = '/';
  #folder = '';
  readonly #end = new AbortController();

  constructor(url: URL, key: string, context: SessionContext) {
    this.key = key;
    this.url = url;
    this.host = url.hostname.replace(/^\[|\]$/g, '');
    this.context = context;
    this.dataWaiter = new Waiter(context.readMs, (ms) =>
      this.stopTransfer?.(timedOut('waiting for data', ms)),
    );
  }

  get control(): Control {
    return this.#control as Control;
  }

  /** Aborted when the session ends, so that its other sockets follow. */
  get signal(): AbortSignal {
    return this.#end.signal;
  }

  async open(login: Credentials): Promise<void> {
    const secured = await this.context.transport.withIssuers(() => this.#connect(), this.signal);
    await this.#logIn(login);
    const { control } = this;
    if (secured) {
      this.protectsData = !this.context.settings.clearData;
      await control.demand('PBSZ 0');
      await control.demand(this.protectsData ? 'PROT P' : 'PROT C');
    }
    const { message: features } = await control.ask('FEAT');
    if (!/^\s*MLS[TD]\b/im.test(features)) this.lacks.add('MLSD');
    if (/^\s*UTF8\b/im.test(features)) await control.ask('OPTS UTF8 ON');
    const home = /^257[ -][^"]*"((?:[^"]|"")+)"/.exec((await control.ask('PWD')).message)?.[1];
    this.#home = home?.replaceAll('""', '"') ?? '/';
    await control.demand('TYPE I');
  }

  /** Resolves to the refusal, if there is one. */
  async enter(folder: string): Promise<Reply | undefined> {
    if (folder === this.#folder) return undefined;
    const below = folder ? `${this.#home.replace(/\/$/, '')}/${folder}` : this.#home;
    const reply = await this.control.ask(`CWD ${folder.startsWith('/') ? folder : below}`);
    if (reply.code >= 300) return reply;
    this.#folder = folder;
    return undefined;
  }

  /** Servers take a resumed session as proof that a data connection comes from the same client. */
  readonly secure = (socket: Socket): Promise<Socket> => {
    const { transport, settings } = this.context;
    const session = settings.resumeTls === false ? undefined : this.#tlsSession;
    const keep = (latest: Buffer): void => {
      this.#tlsSession = latest;
    };
    return transport.secure(socket, { host: this.host, port: this.#port }, session, keep, this.signal);
  };

  destroy(reason?: Error): void {
    this.#control?.destroy(reason);
    this.#end.abort(reason ?? new HttpError('CONNECTION_LOST', 'the session has ended'));
    this.stopTransfer?.(this.signal.reason);
    this.dataWaiter.close();
  }

  quit(): void {
    if (this.#control?.usable) this.#control.socket.write('QUIT\r\n');
    this.destroy();
  }

  /** Resolves to whether the connection has TLS. */
  async #connect(): Promise<boolean> {
    const { implicitTls, fallBackToPlain } = this.context.settings;
    const wantsTls = this.url.protocol === 'ftps:';
    if (wantsTls && implicitTls) {
      try {
        await this.#dial(IMPLICIT_TLS_PORT, true);
        return true;
      } catch (error) {
        if (!fallBackToPlain || !NO_TLS.includes((error as HttpError).code)) throw error;
      }
    }
    await this.#dial(FTP_PORT, false);
    if (!wantsTls || implicitTls) return false;
    const reply = await this.control.ask('AUTH TLS');
    if (reply.code === 234) await this.control.upgrade(this.secure);
    else if (!fallBackToPlain)
      throw new HttpError('TLS_FAILED', `the server offers no TLS: ${lastLine(reply)}`);
    return reply.code === 234;
  }

  async #dial(defaultPort: number, withTls: boolean): Promise<void> {
    const { transport, readMs } = this.context;
    this.#port = Number(this.url.port || defaultPort);
    const socket = await transport.connect(this.url, { host: this.host, port: this.#port }, this.signal);
    this.#control = new Control(withTls ? await this.secure(socket) : socket, readMs);
    const greeting = await this.#control.final();
    if (greeting.code >= 300) throw refusal(greeting, 'the server turned the connection away');
  }

  async #logIn({ user, password }: Credentials): Promise<void> {
    let reply = await this.control.ask(`USER ${asBytes(user)}`);
    if (reply.code === 331) reply = await this.control.ask(`PASS ${asBytes(password)}`);
    if (reply.code < 300) return;
    if (reply.code >= 400 && reply.code < 500 && reply.code !== 430) throw refusal(reply, 'the login failed');
    throw new HttpError('AUTH_FAILED', `the server refused the login: ${lastLine(reply)}`);
  }
}
