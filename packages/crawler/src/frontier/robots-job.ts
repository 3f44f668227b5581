import { readFileSync, statSync } from 'node:fs';
import type { DownloadResult, Job, Placement } from '@nget/downloader';
import { pathFor } from '@nget/downloader/internal';
import type { ResponseHead } from '@nget/http-core';
import type { Core } from '../core.js';
import { CLOSED, isUnreachable, MAX_ROBOTS_BYTES, NO_RULES, parseRobots } from '../scope/robots.js';

type Needs = Pick<Core, 'settings' | 'scope' | 'names' | 'table' | 'frontier' | 'namedUrl'>;

const MAX_SAVED_BYTES = 64 * MAX_ROBOTS_BYTES;

/** Fetches an origin's robots.txt for the frontier. Only one that cannot be reached is reported as a failure. */
export function robotsJob(origin: string, core: Needs, done: () => void): Job {
  const { settings, scope, names, table, frontier, namedUrl } = core;
  const robots =
    typeof settings.robots === 'object' ? settings.robots : { lenient: settings.robots === false };
  const url = `${origin}/robots.txt`;
  let rules = NO_RULES;
  const take = (body: Buffer): void => {
    rules = parseRobots(body, robots);
  };

  function place(head: ResponseHead): Placement | undefined {
    if (head.status >= 300) return undefined;
    const saves = robots.save && !settings.dryRun && settings.concatenateTo === undefined;
    if (!saves || !scope.wantsName('robots.txt')) return { memory: { maxBytes: MAX_ROBOTS_BYTES, take } };
    return names.place(table.entryFor(url), pathFor(new URL(url), head, settings.naming));
  }

  function settle(result: DownloadResult): DownloadResult | undefined {
    const { error, file } = result;
    const saved = file !== undefined && !error;
    if (saved && statSync(file).size <= MAX_SAVED_BYTES) take(readFileSync(file));
    if (saved && table.entryFor(url).state === 'known') table.entryFor(url).state = 'done';
    const unreachable = isUnreachable(result, robots);
    frontier.setRules(origin, unreachable ? CLOSED : rules);
    done();
    if (!error || !unreachable) return saved ? result : undefined;
    const message = `${error.message}; without its robots.txt, nothing more is fetched from this host`;
    return { ...result, error: { ...error, message } };
  }

  const discovered = { namedUrl: namedUrl(origin) };
  return { url: new URL(url), discovered, guide: { follow: () => true, place, settle } };
}
