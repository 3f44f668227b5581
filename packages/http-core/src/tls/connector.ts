import { createHash } from 'node:crypto';
import { isIP } from 'node:net';
import {
  type ConnectionOptions,
  connect,
  type DetailedPeerCertificate,
  type SecureContext,
  type TLSSocket,
} from 'node:tls';
import { HttpError } from '../errors.js';
import type { TlsSettings } from '../types.js';
import { createTlsContext } from './context.js';
import { Intermediates } from './intermediates.js';
import { MissingIssuerError } from './missing-issuer.js';

const MAX_SESSIONS = 1000;
const NO_ISSUER = /^UNABLE_TO_(VERIFY_LEAF_SIGNATURE|GET_ISSUER_CERT)/;

/** Starts TLS sockets that share one context and resume each other's sessions. */
export class TlsConnector {
  readonly #settings: TlsSettings;
  readonly #context: SecureContext;
  readonly #protocols: string[] | undefined;
  readonly #sessions = new Map<string, Buffer>();
  #intermediates: Intermediates | undefined;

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
      secureContext: this.#intermediates?.contextFor(key) ?? this.#context,
      rejectUnauthorized: this.#settings.verify !== false,
      session: 'session' in options ? options.session : this.#sessions.get(key),
    });
    this.#reportGaps(socket, key);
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

  /** Node destroys a socket that it cannot verify, and the chain can be read only until then. */
  #reportGaps(socket: TLSSocket, authority: string): void {
    const destroy = socket.destroy.bind(socket);
    socket.destroy = (error?: NodeJS.ErrnoException): TLSSocket => {
      const last = error && NO_ISSUER.test(error.code ?? '') ? lastOfChain(socket) : undefined;
      if (!error || !last) return destroy(error);
      const supply = (intermediate: string): void => {
        this.#intermediates ??= new Intermediates(this.#settings);
        this.#intermediates.add(authority, intermediate);
      };
      return destroy(new MissingIssuerError(authority, last, supply, error));
    };
  }
}

function lastOfChain(socket: TLSSocket): Buffer | undefined {
  const chain = new Set<DetailedPeerCertificate>();
  for (let each = socket.getPeerCertificate(true); each && !chain.has(each); each = each.issuerCertificate)
    chain.add(each);
  return [...chain].at(-1)?.raw;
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
