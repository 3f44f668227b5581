import { randomInt } from 'node:crypto';
import { mkdirSync, writeFileSync } from 'node:fs';
import type { AddressInfo, Server } from 'node:net';
import { dirname, join } from 'node:path';
import type { Identity } from './certificates.js';
import { afterTest } from './cleanup.js';
import { tempDir } from './files.js';

export interface FtpServer {
  /** The folder that is served. */
  root: string;
  /** `127.0.0.1:PORT`. */
  host: string;
  /** Each as `user:password`. */
  logins: string[];
  url(path?: string): string;
}

/** Writes files, given by relative path, into a new temporary folder. */
export function writeTree(files: Record<string, string | Buffer>): string {
  const root = tempDir();
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), content);
  }
  return root;
}

/**
 * Serves files with ftp-srv until the test ends, and with `tls` takes `AUTH TLS` too.
 * Any login is taken, except with the password `wrong`.
 */
export async function serveFtp(files: Record<string, string | Buffer>, tls?: Identity): Promise<FtpServer> {
  const { FtpSrv } = await import('ftp-srv');
  const root = writeTree(files);
  const logins: string[] = [];
  const log: unknown = new Proxy({}, { get: () => () => log });
  const signals = ['SIGTERM', 'SIGINT', 'SIGQUIT'] as const;
  const before = signals.flatMap((signal) => process.listeners(signal));
  // Servers of tests that run side by side should not race for the same ports.
  const pasv_min = randomInt(10_000, 30_000);
  const ftp = new FtpSrv({
    url: 'ftp://127.0.0.1:0',
    pasv_url: '127.0.0.1',
    pasv_min,
    log,
    ...(tls && { tls }),
  });
  for (const signal of signals) {
    for (const added of process.listeners(signal)) if (!before.includes(added)) process.off(signal, added);
  }
  ftp.on('login', ({ username, password }, resolve, reject) => {
    logins.push(`${username}:${password}`);
    if (password === 'wrong') reject(new Error('Login incorrect'));
    else resolve({ root });
  });
  await ftp.listen();
  afterTest(() => ftp.close());
  const host = `127.0.0.1:${((ftp as unknown as { server: Server }).server.address() as AddressInfo).port}`;
  return { root, host, logins, url: (path = '/') => `ftp://${host}${path}` };
}
