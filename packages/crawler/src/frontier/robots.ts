import { readFileSync, statSync } from 'node:fs';
import type { DownloadResult, Job, Placement } from '@nget/downloader';
import { pathFor } from '@nget/downloader/internal';
import type { ResponseHead } from '@nget/http-core';
import robotsParser from 'robots-parser';
import type { CrawlState } from '../state.js';
import type { RobotsSettings } from '../types.js';

/** RFC 9309 asks that at least 500 KiB be read. */
const MAX_ROBOTS_BYTES = 512 * 1024;
const MAX_SAVED_BYTES = 64 * MAX_ROBOTS_BYTES;
const MAX_CRAWL_DELAY_MS = 300_000;

interface Parsed {
  isDisallowed(url: string, agent: string): boolean | undefined;
  getCrawlDelay(agent: string): number | undefined;
  getSitemaps(): string[];
}

export interface RobotsRules {
  allows(url: string): boolean;
  delayMs: number;
  sitemaps: readonly string[];
}

export const NO_RULES: RobotsRules = { allows: () => true, delayMs: 0, sitemaps: [] };
const CLOSED: RobotsRules = { allows: () => false, delayMs: 0, sitemaps: [] };

/** RFC 9309 compares paths with their unreserved characters unescaped. */
function normalised(text: string): string {
  return text.replace(/%(?:[46][1-9a-f]|[57][\da]|3\d|2[de]|5f|7e)/gi, decodeURIComponent);
}

function parseRobots(url: string, body: Buffer, { agent = 'nget', lenient }: RobotsSettings): RobotsRules {
  // Half a rule would say something else than the whole.
  const whole =
    body.length < MAX_ROBOTS_BYTES ? body : body.subarray(0, body.lastIndexOf('\n', MAX_ROBOTS_BYTES) + 1);
  const parse = robotsParser as unknown as (url: string, text: string) => Parsed;
  const parsed = parse(url, normalised(new TextDecoder().decode(whole)));
  return {
    allows: (target) => !parsed.isDisallowed(normalised(target), agent),
    sitemaps: parsed.getSitemaps(),
    delayMs: lenient
      ? 0
      : Math.min(MAX_CRAWL_DELAY_MS, Math.max(0, (parsed.getCrawlDelay(agent) ?? 0) * 1000)),
  };
}

/**
 * The job that fetches an origin's robots.txt. By RFC 9309 a missing one allows everything, and one that
 * cannot be reached allows nothing; only that is reported, as a failure.
 */
export function robotsJob(
  origin: string,
  namedUrl: URL,
  state: CrawlState,
  onRules: (rules: RobotsRules) => void,
): Job {
  const { settings, scope, names, table } = state;
  const robots =
    typeof settings.robots === 'object' ? settings.robots : { lenient: settings.robots === false };
  const url = `${origin}/robots.txt`;
  let rules = NO_RULES;
  const take = (body: Buffer): void => {
    rules = parseRobots(url, body, robots);
  };

  function place(head: ResponseHead): Placement | undefined {
    if (head.status >= 300) return undefined;
    const saves = robots.save && !settings.dryRun && settings.concatenateTo === undefined;
    if (!saves || !scope.wantsName('robots.txt')) return { memory: { maxBytes: MAX_ROBOTS_BYTES, take } };
    return names.place(table.entryFor(url), pathFor(new URL(url), head, settings.naming));
  }

  function settle(result: DownloadResult): DownloadResult | undefined {
    const { error, file, status = 500 } = result;
    const saved = file !== undefined && !error;
    if (saved && statSync(file).size <= MAX_SAVED_BYTES) take(readFileSync(file));
    if (saved && table.entryFor(url).state === 'known') table.entryFor(url).state = 'done';
    const answered = /^(HTTP_STATUS|AUTH_FAILED|TOO_MANY_REDIRECTS|BAD_REDIRECT)$/.test(error?.code ?? '');
    const unreachable = error !== undefined && !robots.lenient && !(answered && status < 500);
    onRules(unreachable ? CLOSED : rules);
    if (!unreachable) return saved ? result : undefined;
    const message = `${error.message}; without its robots.txt, nothing more is fetched from this host`;
    return { ...result, error: { ...error, message } };
  }

  return { url: new URL(url), discovered: { namedUrl }, guide: { follow: () => true, place, settle } };
}
