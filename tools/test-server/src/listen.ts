import { once } from 'node:events';
import type { AddressInfo, Server, Socket } from 'node:net';
import type { TlsOptions } from 'node:tls';
import { testAuthority } from './certificates.js';
import { afterTest } from './cleanup.js';

export interface ServeOptions {
  /** `true` serves a certificate of `testAuthority()`; an object overrides it, or asks for a client's. */
  tls?: boolean | TlsOptions;
}

export interface Listener {
  /** Such as `http://127.0.0.1:40123`. */
  readonly origin: string;
  readonly port: number;
  /** How many connections have been accepted. */
  readonly connections: number;
  readonly openConnections: number;
  /** The most that were open at once. */
  readonly peakConnections: number;
  url(path?: string): string;
  /** Cuts every open connection, and goes on listening. */
  dropConnections(): void;
  close(): Promise<void>;
}

export function tlsOptions(tls: true | TlsOptions): TlsOptions {
  return { ...testAuthority().issue(), ...(tls === true ? {} : tls) };
}

export function urlAt(origin: string, path: string = '/'): string {
  return path.startsWith('/') ? origin + path : `${origin}/${path}`;
}

/** Listens on a free loopback port until the test ends. */
export async function listen(server: Server, { tls }: ServeOptions): Promise<Listener> {
  const sockets = new Set<Socket>();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address() as AddressInfo;
  const origin = `${tls ? 'https' : 'http'}://127.0.0.1:${port}`;
  const listener = {
    origin,
    port,
    connections: 0,
    openConnections: 0,
    peakConnections: 0,
    url: (path?: string): string => urlAt(origin, path),
    dropConnections(): void {
      for (const socket of sockets) socket.destroy();
    },
    close: (): Promise<void> =>
      new Promise((resolve) => {
        server.close(() => resolve());
        listener.dropConnections();
      }),
  };
  server.on('connection', (socket: Socket) => {
    listener.connections++;
    listener.openConnections = sockets.add(socket).size;
    listener.peakConnections = Math.max(listener.peakConnections, sockets.size);
    socket.once('close', () => {
      sockets.delete(socket);
      listener.openConnections = sockets.size;
    });
  });
  afterTest(listener.close);
  return listener;
}
