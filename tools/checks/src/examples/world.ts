import { mkdirSync, symlinkSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import {
  freePorts,
  type Handler,
  ngetPath,
  serve,
  serveFtp,
  serveHttpProxy,
  serveSocks,
  startRedis,
  tempDir,
  testAuthority,
  writeTree,
} from '@nget/test-server';
import type { Page } from './pages.js';
import { writeProfiles } from './profiles.js';
import { FILES, FTP_FILES, site } from './site.js';

/** The folder, home and servers in which the examples of one page run. */
export interface World {
  cwd: string;
  env: NodeJS.ProcessEnv;
  /** Puts the fixtures in place of the hosts, ports and mount points that examples name. */
  local(text: string): string;
}

/** The hosts for which there are fixtures. */
export const HOST: string = String.raw`(?:[\w-]+\.)*example\.(?:com|org|net)(?::\d+)?`;

function homeWithCommands(): string {
  const home = tempDir();
  mkdirSync(join(home, '.local/bin'), { recursive: true });
  for (const name of ['nget', 'nget-convert-cookiefile']) {
    symlinkSync(join(dirname(ngetPath), `${name}.js`), join(home, '.local/bin', name));
  }
  return home;
}

export async function createWorld({ commands, files }: Page): Promise<World> {
  const uses = (pattern: RegExp): boolean => commands.some(({ text }) => pattern.test(text));
  const answer: Handler = (...args): unknown => routes(...args);
  const authority = testAuthority();
  const identity = authority.issue();
  const proxy = await serveHttpProxy();
  const socks = await serveSocks();
  const ports: Record<string, number | string | undefined> = {
    http: (await serve(answer)).port,
    https: (await serve(answer, { tls: true })).port,
    ftp: uses(/ftps?:\/\//) ? (await serveFtp(FTP_FILES, identity)).host.split(':')[1] : undefined,
    redis: uses(/redis:\/\//) ? (await startRedis()).port : undefined,
  };
  const [freePort] = await freePorts(1);
  const mount = tempDir();
  const portOf = (scheme: string, host: string): number | string | undefined => {
    if (scheme.startsWith('socks')) return socks.port;
    return host.startsWith('proxy.') ? proxy.port : ports[scheme === 'ftps' ? 'ftp' : scheme];
  };
  const local = (text: string): string =>
    text
      .replace(
        new RegExp(`((\\w+)://(?:[^\\s/@]*@)?)(${HOST})`, 'g'),
        (_all, start, scheme, host) => `${start}127.0.0.1:${portOf(scheme, host)}`,
      )
      .replace(new RegExp(`(?<=--(?:cookies-for|domain)[ =])\\.?${HOST}`, 'g'), '127.0.0.1')
      .replace(/\bproxy\.example\.com(:\d+)?/g, `127.0.0.1:${proxy.port}`)
      .replace(new RegExp(`(?<![@\\w.-])${HOST}`, 'g'), `127.0.0.1:${ports.https}`)
      .replace(/(?<=--browse-port[ =])\d+/g, String(freePort))
      .replaceAll(' /mnt/', ` ${mount}/`);
  const routes = site(local);

  const given = {
    ...FILES,
    'ca.pem': authority.cert,
    'me.pem': identity.cert,
    'me.key': identity.key,
    ...files,
  };
  const cwd = writeTree(Object.fromEntries(Object.entries(given).map(([name, text]) => [name, local(text)])));
  const home = homeWithCommands();
  if (uses(/--cookies-from-browser/)) writeProfiles(home);
  const env = {
    PATH: [join(home, '.local/bin'), dirname(process.execPath), process.env.PATH].join(delimiter),
    HOME: home,
    LANG: 'C.UTF-8',
    NODE_EXTRA_CA_CERTS: join(cwd, 'ca.pem'),
    // This proxy refuses all but loopback, so a host that was not replaced is never reached.
    http_proxy: proxy.origin,
    https_proxy: proxy.origin,
    ftp_proxy: proxy.origin,
    no_proxy: uses(/proxy\.example\.com/) ? '' : '127.0.0.1',
  };
  return { cwd, env, local };
}
