import type { Core } from '../core.js';
import { type Entry, edgeOf } from '../frontier/url-table.js';
import type { Gateway } from './gateway.js';
import type { BuiltPage, Exploring } from './types.js';

const MAX_REDIRECTS = 5;

/** Keeps what a builder tries out on a page within the bounds of the crawl. */
export class Explorer {
  /** Nothing asked for these, so it is no news if they are missing. */
  readonly guessed = new Set<Entry>();
  readonly #core: Core;
  readonly #gateway: Gateway;
  readonly #followed = new Set<string>();

  constructor(core: Core, gateway: Gateway) {
    this.#core = core;
    this.#gateway = gateway;
  }

  /** Nothing, unless the crawl makes a copy of more than single pages. `onEntry` is told of what is fetched. */
  from(
    page: Entry,
    steps: number,
    edgesOf: (built: BuiltPage) => Promise<number[]>,
    onEntry: (entry: Entry) => void,
  ): Exploring | undefined {
    const { checkLinks, maxDepth = 5 } = this.#core.settings;
    if (checkLinks || maxDepth === 0) return undefined;
    return {
      followed: async (built, urls) => {
        if (page.depth + steps >= maxDepth || urls[0] === undefined) return [];
        await this.#gateway.ruled(new URL(urls[0]).origin);
        const edges = new Set(await edgesOf(built));
        return urls.filter(
          (url) => edges.has(edgeOf(this.#core.table.entryFor(url), 'page')) && this.#follows(url),
        );
      },
      tryUrl: (url) => this.#tryUrl(url, page, onEntry),
    };
  }

  #follows(href: string): boolean {
    const { scope, frontier, settings } = this.#core;
    const url = new URL(href);
    if (!scope.admits(url, false) || !scope.wantsUrl(href, false)) return false;
    if (frontier.rulesOf(url.origin)?.allows(href) === false) return false;
    if (this.#followed.size + 1 < (settings.maxPages ?? Infinity)) this.#followed.add(href);
    return this.#followed.has(href);
  }

  async #tryUrl(start: string, page: Entry, onEntry: (entry: Entry) => void): Promise<boolean> {
    const note = (entry: Entry): void => {
      if (entry.state === 'known') this.guessed.add(entry);
      onEntry(entry);
    };
    let url: string | undefined = start;
    for (let hops = 0; url && hops <= MAX_REDIRECTS && !this.#core.hooks.signal?.aborted; hops++) {
      const answer = await this.#gateway.ask({ url, method: 'GET', headers: [], kind: 'data' }, page, note);
      // Some servers answer every URL with a page.
      if (answer?.status === 200) return !/html/i.test(answer.headers.get('content-type') ?? '');
      url = answer?.status === 302 ? answer.headers.get('location') : undefined;
    }
    return false;
  }
}
