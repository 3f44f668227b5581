import { fileURLToPath } from 'node:url';
import { type Daemon, type Nginx, testAuthority } from '@nget/test-server';
import { type FtpServerName, startFtpServer } from './ftp-servers.js';
import type { Contender } from './measure.js';
import { type Relay, type RelayOptions, startRelay } from './relay.js';
import { atLeast, type Site } from './site.js';

export const DOCS = '/usr/share/doc/python3.11/html';
/** By Wget's count. Wget2 misses a few. */
const DOCS_FILES = 555;
const MEBIBYTE = 1024 * 1024;

export interface Stage {
  nginx: Nginx;
  site: Site;
  relays: Relay[];
  daemons: Daemon[];
}

export interface Work {
  title: string;
  rounds: number;
  /** nget comes first. */
  prepare(stage: Stage): Contender[] | Promise<Contender[]>;
}

const launcher = fileURLToPath(new URL('../../../apps/nget/bin/nget.js', import.meta.url));
const PROGRAMS = {
  nget: [process.execPath, launcher, '-q'],
  curl: ['curl', '-s', '-O'],
  wget: ['wget', '-q'],
  wget2: ['wget2', '-q'],
  aria2: ['aria2c', '-q', '--file-allocation=none'],
};

function field(
  verify: Contender['verify'],
  args: Partial<Record<keyof typeof PROGRAMS, string[]>>,
): Contender[] {
  return Object.entries(args).map(([name, own]) => ({
    name,
    command: [...PROGRAMS[name as keyof typeof PROGRAMS], ...own],
    verify,
  }));
}

async function relayed({ nginx, relays }: Stage, options: RelayOptions): Promise<string> {
  const relay = await startRelay(Number(new URL(nginx.origin).port), options);
  relays.push(relay);
  return relay.origin;
}

function mirrors(url: string, withWget: boolean): Contender[] {
  const flags = ['-m', '-p', '-np', url];
  return [
    ...field(atLeast(DOCS_FILES), { nget: [...flags, '-mc', '8'], ...(withWget && { wget: flags }) }),
    // nget's -m converts links, and theirs does not.
    ...field(atLeast(DOCS_FILES - 15), { wget2: [...flags, '--max-threads=8'] }),
    ...field(atLeast(DOCS_FILES - 15), { wget2: [...flags, '-k', '--max-threads=8'] }).map((each) => ({
      ...each,
      name: 'wget2 -k',
    })),
  ];
}

function listed({ nginx, site }: Stage, count: number, withPeers: boolean): Contender[] {
  const { path, curlPath, verify } = site.list(nginx.origin, count);
  const peers = { wget2: ['-i', path, '--max-threads=8'], wget: ['-i', path] };
  const curl = ['curl', '-s', '--parallel', '--parallel-max', '8', '--remote-name-all', '-K', curlPath];
  return [
    ...field(verify, { nget: ['-i', path, '-mc', '8'], ...(withPeers && peers) }),
    ...(withPeers ? [{ name: 'curl --parallel', command: curl, verify }] : []),
  ];
}

function overFtp(name: FtpServerName, form: 'list' | 'tree'): Work {
  return {
    title: `300 files of 8 KiB from ${name}, as a ${form}`,
    rounds: 9,
    async prepare({ site, daemons }) {
      const server = await startFtpServer(name, site.root);
      daemons.push(server);
      const { path, folderUrl, verify } = site.list(server.origin, 300);
      const args = form === 'list' ? ['-i', path] : ['-r', '--no-directories', folderUrl];
      return field(verify, { nget: args, wget: args });
    },
  };
}

function generated({ nginx, site }: Stage, count: number): Contender[] {
  return field(atLeast(count), { nget: ['-m', '-mc', '8', nginx.url(site.pages(count))] });
}

export const WORKS: Record<string, Work> = {
  tiny: {
    title: 'One tiny file, whole process',
    rounds: 31,
    prepare: ({ nginx, site }) => [
      ...field(site.file('tiny', 100), { nget: [nginx.url('tiny')], curl: [nginx.url('tiny')] }),
      { name: 'node -e 0', command: [process.execPath, '-e', '0'], verify: atLeast(0) },
    ],
  },
  http: {
    title: '1 GiB over http',
    rounds: 5,
    prepare({ nginx, site }) {
      const args = [nginx.url('big')];
      return field(site.file('big', 1024 * MEBIBYTE), {
        nget: args,
        curl: args,
        wget: args,
        wget2: args,
        aria2: args,
      });
    },
  },
  https: {
    title: '1 GiB over https',
    rounds: 5,
    prepare({ nginx, site }) {
      const [url, ca] = [nginx.secureUrl('big'), testAuthority().certFile()];
      const args = [`--ca-certificate=${ca}`, url];
      const peers = { curl: ['--cacert', ca, url], wget2: ['--no-ocsp', ...args] };
      return field(site.file('big', 1024 * MEBIBYTE), { nget: args, ...peers });
    },
  },
  limited: {
    title: '200 MiB, limit_rate 10m, 8 connections',
    rounds: 3,
    prepare({ nginx, site }) {
      const url = nginx.url('limited');
      const aria2 = ['-x8', '-s8', '-k1M', url];
      return field(site.file('limited', 200 * MEBIBYTE), { nget: ['-mc', '8', url], aria2 });
    },
  },
  list: {
    title: '10,000 files of 8 KiB, 8 connections',
    rounds: 5,
    prepare: (stage) => listed(stage, 10_000, true),
  },
  'pyftpdlib-list': overFtp('pyftpdlib', 'list'),
  'pyftpdlib-tree': overFtp('pyftpdlib', 'tree'),
  'vsftpd-list': overFtp('vsftpd', 'list'),
  'vsftpd-tree': overFtp('vsftpd', 'tree'),
  far: {
    title: 'Python docs, 20 ms round trip, 8 connections',
    rounds: 5,
    prepare: async (stage) => mirrors(`${await relayed(stage, { delayMs: 10 })}/docs/`, false),
  },
  near: {
    title: 'Python docs on loopback, 8 connections',
    rounds: 5,
    prepare: ({ nginx }) => mirrors(nginx.url('docs/'), true),
  },
  straggler: {
    title: '200 MiB at 10 MiB/s a connection, one of 8 ten times slower',
    rounds: 3,
    prepare(stage) {
      const verify = stage.site.file('paced', 200 * MEBIBYTE);
      const through = (name: string, slow: number, words: string[]): Contender => ({
        name,
        verify,
        async command(): Promise<string[]> {
          const bytesPerSecond = (connection: number): number => (connection === slow ? 1 : 10) * MEBIBYTE;
          return [...words, `${await relayed(stage, { bytesPerSecond })}/paced`];
        },
      });
      const nget = [...PROGRAMS.nget, '-mc', '8'];
      const aria2 = [...PROGRAMS.aria2, '-x8', '-s8', '-k1M'];
      return [through('nget', 3, nget), through('nget, none slow', -1, nget), through('aria2', 3, aria2)];
    },
  },
  'list-100k': {
    title: '100,000 files of 8 KiB',
    rounds: 1,
    prepare: (stage) => listed(stage, 100_000, false),
  },
  'site-10k': {
    title: 'A generated site of 10,000 pages',
    rounds: 3,
    prepare: (stage) => generated(stage, 10_000),
  },
  'site-100k': {
    title: 'A generated site of 100,000 pages',
    rounds: 1,
    prepare: (stage) => generated(stage, 100_000),
  },
};
