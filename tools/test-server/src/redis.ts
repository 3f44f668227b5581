import { type Daemon, freePorts, startDaemon } from './daemon.js';

export interface RedisServer extends Daemon {
  /** With the password, if there is one. */
  readonly url: string;
  readonly port: number;
}

/** Debian's redis-server on loopback. It keeps nothing on disk. */
export async function startRedis({
  port: wanted,
  password,
}: {
  port?: number;
  password?: string;
} = {}): Promise<RedisServer> {
  const port = wanted ?? ((await freePorts(1))[0] as number);
  const args = ['--bind', '127.0.0.1', '--port', String(port), '--save', '', '--requirepass', password ?? ''];
  const { close } = await startDaemon('redis-server', args, [port]);
  const login = password ? `:${encodeURIComponent(password)}@` : '';
  return { url: `redis://${login}127.0.0.1:${port}`, port, close };
}
