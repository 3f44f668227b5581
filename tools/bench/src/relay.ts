import { once } from 'node:events';
import { type AddressInfo, connect, createServer, type Socket } from 'node:net';

export interface Relay {
  origin: string;
  close(): void;
}

export interface RelayOptions {
  /** Added in each direction. */
  delayMs?: number;
  /** The pace towards the client of each connection, by its number from 0. */
  bytesPerSecond?: (connection: number) => number;
}

const SLICE_BYTES = 64 * 1024;

function delayed(from: Socket, to: Socket, delayMs: number): void {
  from.on('data', (chunk: Buffer) => setTimeout(() => to.write(chunk), delayMs));
  from.on('end', () => setTimeout(() => to.end(), delayMs));
}

function paced(from: Socket, to: Socket, bytesPerSecond: number): void {
  let dueAt = 0;
  from.on('data', (chunk: Buffer) => {
    const now = performance.now();
    // A little credit makes up for late timers, but an idle connection saves none up.
    dueAt =
      Math.max(dueAt, now - (SLICE_BYTES / bytesPerSecond) * 2000) + (chunk.length / bytesPerSecond) * 1000;
    to.write(chunk);
    from.pause();
    setTimeout(() => from.resume(), dueAt - now);
  });
  from.on('end', () => to.end());
}

/** Passes TCP connections on to a loopback port, as if over a long or a narrow line. */
export async function startRelay(
  port: number,
  { delayMs = 0, bytesPerSecond }: RelayOptions,
): Promise<Relay> {
  let connections = 0;
  const server = createServer({ noDelay: true, allowHalfOpen: true }, (client: Socket) => {
    const upstream = connect({ port, host: '127.0.0.1', noDelay: true, allowHalfOpen: true });
    for (const socket of [client, upstream])
      socket.on('error', () => [client, upstream].map((each) => each.destroy()));
    delayed(client, upstream, delayMs);
    if (bytesPerSecond) paced(upstream, client, bytesPerSecond(connections++));
    else delayed(upstream, client, delayMs);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    origin: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    close: () => void server.close(),
  };
}
