import type { DownloadResult } from '@nget/downloader';
import type { RobotsSettings } from '../types.js';
import { type Rule, readRobotsTxt, ruleMatcher } from './robots-txt.js';

/** RFC 9309 asks that at least 500 KiB be read. */
export const MAX_ROBOTS_BYTES = 512 * 1024;
const MAX_CRAWL_DELAY_MS = 300_000;

export interface RobotsRules {
  allows(url: string): boolean;
  delayMs: number;
  sitemaps: readonly string[];
}

export const NO_RULES: RobotsRules = { allows: () => true, delayMs: 0, sitemaps: [] };
export const CLOSED: RobotsRules = { allows: () => false, delayMs: 0, sitemaps: [] };

/** Wget lets these links through, so the scripts that were written for it count on them. */
function isLostOnWget({ pattern }: Rule): boolean {
  return /[*?]/.test(pattern) && /[[\]|^{}]/.test(pattern);
}

export function parseRobots(body: Buffer, { agent = 'nget', lenient }: RobotsSettings): RobotsRules {
  // Half a rule would say something else than the whole.
  const lineEnd = (sign: string): number => body.lastIndexOf(sign, MAX_ROBOTS_BYTES) + 1;
  const whole =
    body.length < MAX_ROBOTS_BYTES ? body : body.subarray(0, Math.max(lineEnd('\n'), lineEnd('\r')));
  const { rules, delay, sitemaps } = readRobotsTxt(whole, agent);
  return {
    allows: ruleMatcher(lenient ? rules.filter((rule) => !isLostOnWget(rule)) : rules),
    sitemaps,
    delayMs: lenient ? 0 : Math.min(MAX_CRAWL_DELAY_MS, Math.max(0, delay * 1000)),
  };
}

/** Whether `X-Robots-Tag` forbids following a page's links. A name and a colon address what follows to one agent. */
export function forbidsLinks(header: string | undefined, robots: boolean | RobotsSettings = true): boolean {
  const { agent = 'nget', lenient = !robots } = typeof robots === 'object' ? robots : {};
  if (!header || lenient) return false;
  let addressed = true;
  for (const directive of header.toLowerCase().split(',')) {
    const [, name, rest = directive] =
      /^\s*(?!max-|unavailable_after)([a-z][\w-]*)\s*:(.*)/.exec(directive) ?? [];
    if (name) addressed = name === agent.toLowerCase();
    if (addressed && !rest.includes(':') && /(?:^|\s)(?:nofollow|none)(?:\s|$)/.test(rest)) return true;
  }
  return false;
}

/** By RFC 9309 a missing robots.txt allows everything, and one that cannot be reached allows nothing. */
export function isUnreachable(
  { error, status = 500 }: Pick<DownloadResult, 'error' | 'status'>,
  { lenient }: RobotsSettings,
): boolean {
  const answered = /^(HTTP_STATUS|AUTH_FAILED|TOO_MANY_REDIRECTS|BAD_REDIRECT)$/.test(error?.code ?? '');
  return error !== undefined && !lenient && !(answered && status < 500);
}
