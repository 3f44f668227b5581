import { randomInt } from 'node:crypto';
import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { delimiter } from 'node:path';
import { afterTest } from './cleanup.js';
import { startProgram } from './program.js';
import { waitFor } from './wait.js';

export interface Daemon {
  close(): Promise<void>;
}

const GRACE_MS = 5000;

/** Below the range that the system hands out, so that no other test is given one before its daemon has started. */
const PORTS = { first: 10_000, count: 22_000 };

let turn = randomInt(PORTS.count);

async function isFree(port: number): Promise<boolean> {
  const server = createServer().listen(port, '127.0.0.1');
  try {
    await once(server, 'listening');
  } catch {
    return false;
  }
  await once(server.close(), 'close');
  return true;
}

/** Distinct loopback ports on which nothing listens, for programs that cannot pick their own. */
export async function freePorts(count: number): Promise<number[]> {
  const ports: number[] = [];
  for (let tried = 0; ports.length < count; tried++) {
    if (tried === PORTS.count) throw new Error('No loopback port is free');
    const port = PORTS.first + (turn++ % PORTS.count);
    if (await isFree(port)) ports.push(port);
  }
  return ports;
}

/** Runs a server that stays in the foreground, and resolves once it accepts connections on `ports`. */
export async function startDaemon(
  program: string,
  args: readonly string[],
  ports: readonly number[],
): Promise<Daemon> {
  // Debian keeps daemons off an ordinary user's PATH.
  const env = { ...process.env, PATH: [process.env.PATH, '/usr/sbin', '/sbin'].join(delimiter) };
  const running = startProgram(program, args, { env, timeoutMs: 0 });
  let ending: string | undefined;
  const ended = running.result
    .then(
      ({ status, signal, stdout, stderr }) => `it ended with ${status ?? signal}\n${stdout}${stderr}`,
      (error: Error) => `${error.message}; .ci/debian-packages lists what these tests need`,
    )
    .then((reason: string) => {
      ending = reason;
    });
  const close = async (): Promise<void> => {
    const timer = setTimeout(() => running.child.kill('SIGKILL'), GRACE_MS);
    running.child.kill('SIGTERM');
    await ended;
    clearTimeout(timer);
  };
  afterTest(close);
  try {
    await waitFor(async () => {
      if (ending) throw new Error(`Cannot start ${program}: ${ending}`);
      return (await Promise.all(ports.map(accepts))).every(Boolean);
    });
  } catch (error) {
    await close();
    throw error;
  }
  return { close };
}

function accepts(port: number): Promise<boolean> {
  return new Promise((resolve) => {
    const socket = connect(port, '127.0.0.1', () => {
      socket.destroy();
      resolve(true);
    });
    socket.on('error', () => resolve(false));
  });
}
