import { DownloadError, type DownloadErrorCode } from '@nget/downloader';
import { exactUrl, readUrl, spelled, withoutCredentials, withoutFragment } from '@nget/http-core/internal';
import type { Fetch } from './fetcher.js';
import { Budget, largerThan, MAX_EXPANSIONS, MAX_PAGE_BYTES, MAX_RESOURCES } from './limits.js';
import { isHtml, type Resource } from './resource.js';

const LOOKS_LIKE_PAGE = /^\s*<(?:!doctype html|html|head|body)\b/i;
const MAX_SHOWN_URL = 500;

/** The URL without its fragment, if it is absolute and of a kind that lives on a server. */
export function remoteUrl(link: string | undefined): string | undefined {
  const url = link && /^\s*(?:https?|ftps?):/i.test(link) ? readUrl(link) : null;
  return url ? withoutFragment(spelled(url)) : undefined;
}

/** What a page and its frames share: each resource fetched once, the failures, and the limits. */
export class Page {
  /** The URLs that failed, as they are shown. */
  readonly missing = new Set<string>();
  /** The length of all that was inlined. */
  readonly size = new Budget(MAX_PAGE_BYTES, `the page is ${largerThan(MAX_PAGE_BYTES)}`);
  readonly #fetched = new Budget(MAX_PAGE_BYTES, `the page is ${largerThan(MAX_PAGE_BYTES)}`);
  readonly #count = new Budget(
    MAX_RESOURCES,
    `the page embeds more than the limit of ${MAX_RESOURCES} files`,
  );
  readonly #expansions = new Budget(
    MAX_EXPANSIONS,
    `the page uses frames and stylesheets more than the limit of ${MAX_EXPANSIONS} times`,
  );
  readonly #resources = new Map<string, Promise<Resource | undefined>>();
  readonly #failed = new Set<string>();
  readonly #source: Fetch;
  readonly #report: (code: DownloadErrorCode, message: string) => void;
  #names = 0;

  constructor(source: Fetch, report: (code: DownloadErrorCode, message: string) => void) {
    this.#source = source;
    this.#report = report;
  }

  /** Resolves to nothing for a failure, which it reports. `from` is the URL of the document that asks. */
  async getDocument(url: string, from: string): Promise<Resource | undefined> {
    if (!this.#resources.has(url)) this.#resources.set(url, this.#fetch(url, from));
    return this.#resources.get(url);
  }

  /** The same, where an HTML page can only be an error or a login form that came with status 200. */
  async get(url: string, from: string): Promise<Resource | undefined> {
    const resource = await this.getDocument(url, from);
    if (!resource || !isHtml(resource.type)) return resource;
    const isPage = LOOKS_LIKE_PAGE.test(resource.bytes.toString('utf8', 0, 1024));
    return isPage ? this.fail(url, 'OTHER', 'the server sent an HTML page in its place') : resource;
  }

  fail(url: string, code: DownloadErrorCode, reason: string): undefined {
    const { href } = withoutCredentials(new URL(url));
    const shown = href.length > MAX_SHOWN_URL ? `${href.slice(0, MAX_SHOWN_URL)}...` : href;
    if (!this.missing.has(shown)) this.#report(code, `${shown}: ${reason}`);
    this.#failed.add(url);
    this.missing.add(shown);
  }

  hasFailed(url: string): boolean {
    return this.#failed.has(url);
  }

  /** Counts one more copy of a text. */
  expand(length: number): void {
    this.#expansions.spend(1);
    this.size.spend(length);
  }

  /** A prefix for ids that no other call gives. */
  newPrefix(): string {
    return `nget${++this.#names}-`;
  }

  async #fetch(url: string, from: string): Promise<Resource | undefined> {
    if (!/^https?:/.test(url)) return this.fail(url, 'UNSUPPORTED_SCHEME', 'only http and https are inlined');
    this.#count.spend(1);
    const outcome = await this.#source(exactUrl(url), from);
    if (!outcome) return void this.#failed.add(url);
    if ('error' in outcome) {
      const { code, message } = outcome.error;
      if (code === 'ABORTED') throw new DownloadError(code, message);
      return this.fail(url, code, message);
    }
    this.#fetched.spend(outcome.bytes.length);
    return outcome;
  }
}
