import type { DownloadResult } from '@nget/downloader';
import robotsParser from 'robots-parser';
import type { RobotsSettings } from '../types.js';

/** RFC 9309 asks that at least 500 KiB be read. */
export const MAX_ROBOTS_BYTES = 512 * 1024;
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
export const CLOSED: RobotsRules = { allows: () => false, delayMs: 0, sitemaps: [] };

/** RFC 9309 compares paths with their unreserved characters unescaped. */
function normalised(text: string): string {
  return text.replace(/%(?:[46][1-9a-f]|[57][\da]|3\d|2[de]|5f|7e)/gi, decodeURIComponent);
}

export function parseRobots(
  url: string,
  body: Buffer,
  { agent = 'nget', lenient }: RobotsSettings,
): RobotsRules {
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

/** By RFC 9309 a missing robots.txt allows everything, and one that cannot be reached allows nothing. */
export function isUnreachable(
  { error, status = 500 }: Pick<DownloadResult, 'error' | 'status'>,
  { lenient }: RobotsSettings,
): boolean {
  const answered = /^(HTTP_STATUS|AUTH_FAILED|TOO_MANY_REDIRECTS|BAD_REDIRECT)$/.test(error?.code ?? '');
  return error !== undefined && !lenient && !(answered && status < 500);
}
