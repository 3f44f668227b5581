import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Daemon, freePorts, startDaemon } from '@nget/test-server';

export type FtpServerName = 'pyftpdlib' | 'vsftpd';

function commandOf(name: FtpServerName, root: string, port: number): [string, string[]] {
  // Debian's python3-pyftpdlib belongs to the system's Python, which need not be the first on PATH.
  if (name === 'pyftpdlib')
    return ['/usr/bin/python3', ['-m', 'pyftpdlib', '-i', '127.0.0.1', '-p', String(port), '-d', root]];
  const config = join(root, 'vsftpd.conf');
  const lines = `listen=YES listen_address=127.0.0.1 listen_port=${port} background=NO anonymous_enable=YES
    run_as_launching_user=YES seccomp_sandbox=NO isolate=NO isolate_network=NO`.split(/\s+/);
  writeFileSync(config, `${lines.join('\n')}\nanon_root=${root}\n`);
  return ['vsftpd', [config]];
}

/** Serves a folder on loopback to anonymous logins. */
export async function startFtpServer(
  name: FtpServerName,
  root: string,
): Promise<Daemon & { origin: string }> {
  const [port = 0] = await freePorts(1);
  const daemon = await startDaemon(...commandOf(name, root, port), [port]);
  return { ...daemon, origin: `ftp://127.0.0.1:${port}` };
}
