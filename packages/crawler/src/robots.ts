import type { DownloadResult, Job } from '@nget/downloader';
import robotsParser from 'robots-parser';

/** RFC 9309 asks that at least 500 KiB be read. */
const MAX_ROBOTS_BYTES = 512 * 1024;
const MAX_CRAWL_DELAY_MS = 300_000;
const AGENT = 'nget';

interface Parsed {
  isDisallowed(url: string, agent: string): boolean | undefined;
  getCrawlDelay(agent: string): number | undefined;
}

export interface RobotsRules {
  allows(url: string): boolean;
  delayMs: number;
}

export const NO_RULES: RobotsRules = { allows: () => true, delayMs: 0 };
const CLOSED: RobotsRules = { allows: () => false, delayMs: 0 };

/** RFC 9309 compares paths with their unreserved characters unescaped. */
function normalised(text: string): string {
  return text.replace(/%(?:[46][1-9a-f]|[57][\da]|3\d|2[de]|5f|7e)/gi, decodeURIComponent);
}

function parseRobots(url: string, body: Buffer): RobotsRules {
  // Half a rule would say something else than the whole.
  const whole = body.length < MAX_ROBOTS_BYTES ? body : body.subarray(0, body.lastIndexOf('\n') + 1);
  const parse = robotsParser as unknown as (url: string, text: string) => Parsed;
  const parsed = parse(url, normalised(new TextDecoder().decode(whole)));
  return {
    allows: (target) => !parsed.isDisallowed(normalised(target), AGENT),
    delayMs: Math.min(MAX_CRAWL_DELAY_MS, Math.max(0, (parsed.getCrawlDelay(AGENT) ?? 0) * 1000)),
  };
}

/**
 * The job that fetches an origin's robots.txt. By RFC 9309 a missing one allows everything, and one that
 * cannot be reached allows nothing; only that is reported, as a failure.
 */
export function robotsJob(origin: string, namedUrl: URL, onRules: (rules: RobotsRules) => void): Job {
  const url = `${origin}/robots.txt`;
  let rules = NO_RULES;
  const take = (body: Buffer): void => {
    rules = parseRobots(url, body);
  };
  function settle(result: DownloadResult): DownloadResult | undefined {
    const { error, status = 500 } = result;
    const answered = /^(HTTP_STATUS|AUTH_FAILED|TOO_MANY_REDIRECTS|BAD_REDIRECT)$/.test(error?.code ?? '');
    const unreachable = error !== undefined && !(answered && status < 500);
    onRules(unreachable ? CLOSED : rules);
    if (!unreachable) return undefined;
    const message = `${error.message}; without its robots.txt, nothing more is fetched from this host`;
    return { ...result, error: { ...error, message } };
  }
  return {
    url: new URL(url),
    discovered: { namedUrl },
    guide: {
      follow: () => true,
      place: ({ status }) => (status < 300 ? { memory: { maxBytes: MAX_ROBOTS_BYTES, take } } : undefined),
      settle,
    },
  };
}
