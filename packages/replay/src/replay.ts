import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { ReplayError, reasonOf } from './errors.js';
import { landing } from './lookup.js';
import { isPage, type Recording } from './recording.js';
import { Origins } from './server/origins.js';
import { Site } from './server/site.js';
import { openRecording } from './sources/open.js';
import type { ReplayEvent, ReplayHooks, ReplaySettings } from './types.js';

export interface Replay {
  /** The start page, on 127.0.0.1. */
  url: string;
  /** Stops listening, and drops the open connections. */
  close(): Promise<void>;
}

const LOOPBACK = '127.0.0.1';
/** The pages of further origins are served too, but under a prefix. */
const MAX_PORTS = 32;
/** A page that makes up URLs must not fill the memory or the terminal. */
const MAX_EVENTS = 10_000;
/** Cookies of 127.0.0.1 are shared by all its ports, and add up. */
const MAX_HEADER_BYTES = 256 * 1024;

/** Where a reader begins on each origin that has pages, the main one first. */
function entrances(recording: Recording): URL[] {
  const captures = [...recording];
  const urls = [
    ...recording.starts.flatMap((start) => landing(recording, start) ?? []),
    ...captures.filter(isPage).map(({ url }) => new URL(url)),
    ...captures
      .filter(({ status }) => status < 300)
      .slice(0, 1)
      .map(({ url }) => new URL(url)),
  ];
  const byOrigin = new Map<string, URL>();
  for (const url of urls) if (!byOrigin.has(url.origin)) byOrigin.set(url.origin, url);
  return [...byOrigin.values()].slice(0, MAX_PORTS);
}

/** Serves mirrors' folders and WARC files on loopback, under the paths and queries that the sites had. */
export async function replay(
  paths: readonly string[],
  { port = 0 }: ReplaySettings = {},
  hooks: ReplayHooks = {},
): Promise<Replay> {
  const recording = await openRecording(paths, hooks);
  const starts = entrances(recording);
  const [main] = starts;
  if (!main) throw new ReplayError('NO_RECORDING', `there is nothing to serve in ${paths.join(', ')}`);
  const told = new Set<string>();
  const report = (event: ReplayEvent): void => {
    const key = JSON.stringify(event);
    if (told.has(key) || told.size >= MAX_EVENTS) return;
    told.add(key);
    hooks.onEvent?.(event);
  };
  const origins = new Origins();
  const servers: Server[] = [];
  const close = async (): Promise<void> => {
    const closed = servers.map((server) => new Promise((resolve) => server.close(resolve)));
    for (const server of servers) server.closeAllConnections();
    await Promise.all(closed);
  };
  for (const start of starts) {
    const site = new Site(start, { recording, origins, report });
    const server = createServer({ maxHeaderSize: MAX_HEADER_BYTES }, (request, response) =>
      site.handle(request, response),
    );
    const wanted = start === main ? port : 0;
    try {
      await once(server.listen(wanted, LOOPBACK), 'listening');
    } catch (error) {
      await close();
      throw new ReplayError(
        'CANNOT_LISTEN',
        `cannot listen on ${LOOPBACK}:${wanted}: ${reasonOf(error)}`,
        error,
      );
    }
    servers.push(server);
    origins.locals.set(start.origin, `http://${LOOPBACK}:${(server.address() as AddressInfo).port}`);
  }
  return { url: origins.localUrl(main, ''), close };
}
