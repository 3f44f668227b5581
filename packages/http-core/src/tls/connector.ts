import { createHash } from 'node:crypto';
import { isIP } from 'node:net';
import { type ConnectionOptions, connect, type SecureContext, type TLSSocket } from 'node:tls';
import { HttpError } from '../errors.js';
import type { TlsSettings } from '../types.js';
import { createTlsContext } from './context.js';

const MAX_SESSIONS = 1000;

/** Starts TLS sockets that share one context and resume each other's sessions. */
export class TlsConnector {
  readonly #settings: TlsSettings;
  readonly #context: SecureContext;
  readonly #protocols: string[] | undefined;
  readonly #sessions = new Map<string, Buffer>();

  /** `protocols` are offered by ALPN. */
  constructor(settings: TlsSettings = {}, protocols?: string[]) {
    this.#protocols = protocols;
    this.#settings = settings;
    this.#context = createTlsContext(settings);
  }

  connect(options: ConnectionOptions & { host: string; port: number }): TLSSocket {
    const key = `${options.host}:${options.port}`;
    const socket = connect({
      ...options,
      servername: isIP(options.host) ? undefined : options.host.replace(/\.$/, ''),
      ALPNProtocols: this.#protocols,
      secureContext: this.#context,
      rejectUnauthorized: this.#settings.verify !== false,
      session: 'session' in options ? options.session : this.#sessions.get(key),
    });
    const { pins = [] } = this.#settings;
    // A resumed session shows no certificate, so none is kept where one must be seen.
    if (pins.length > 0) return socket.once('secureConnect', () => checkPins(socket, pins, key));
    socket.on('session', (session: Buffer) => {
      if (this.#sessions.size >= MAX_SESSIONS) this.#sessions.clear();
      this.#sessions.set(key, session);
    });
    socket.once('error', () => this.#sessions.delete(key));
    return socket;
  }
}

function checkPins(socket: TLSSocket, pins: readonly string[], authority: string): void {
  // Only a session that passed this check is ever given to resume.
  if (socket.isSessionReused()) return;
  const key = socket.getPeerX509Certificate()?.publicKey.export({ type: 'spki', format: 'der' });
  if (key && pins.includes(createHash('sha256').update(key).digest('base64'))) return;
  // At once, so that whoever waits for the handshake hears of this first.
  socket.emit(
    'error',
    new HttpError('TLS_UNVERIFIED', `the public key of ${authority} is not the pinned one`),
  );
  socket.destroy();
}
