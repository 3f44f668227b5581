import type { BuiltPage, PageBuilder, PageOrder } from '@nget/crawler';
import type { Page } from 'playwright-core';
import { RunningBrowser } from './browser.js';
import { fetchOtherParts } from './parts.js';
import { tryRouter } from './router.js';
import { trySearch } from './search.js';
import { type Settle, type Step, Tab } from './tab.js';
import type { Traffic } from './traffic.js';

export interface RenderSettings {
  /** The path of Chromium, Chrome or Edge. */
  browser: string;
  /** How long a page may take to become quiet. Default 30,000. */
  timeoutMs?: number;
  /** Let pages send other requests than GET and HEAD. */
  anyMethod?: boolean;
  /** Default true, except as root, where the browser has none. */
  sandbox?: boolean;
  onNotice?: (message: string) => void;
}

/** Hotkeys cost time to try, so only an origin's first pages get them. */
const HOTKEY_PAGES = 2;
/** A control that has opened no search on this many pages is something else. */
const SEARCH_PAGES = 20;

/** Playwright's messages go on with a log of the call. */
function reasonOf(error: unknown): string {
  const { message } = error as Error;
  if (/sandbox(ing)? failed|No usable sandbox/i.test(message)) return 'its sandbox does not work here';
  if (/crashed/i.test(message)) return 'the page crashed';
  if (/has been closed/.test(message)) return 'the browser ended';
  return (message.split('\n')[0] as string).replace(/^\w+\.\w+: /, '');
}

/** Builds pages in a browser that has no network of its own. One that ends is started again. */
export class Renderer implements PageBuilder {
  readonly timeoutMs: number;
  readonly #settings: RenderSettings;
  /** By origin and language, on how many pages its search has been looked for. */
  readonly #searches = new Map<string, number>();
  readonly #searching = new Map<string, Promise<unknown>>();
  readonly #clicked = new Set<string>();
  readonly #said = new Set<string>();
  #browser: Promise<RunningBrowser> | undefined;
  #closed = false;

  constructor(settings: RenderSettings) {
    this.#settings = settings;
    this.timeoutMs = settings.timeoutMs ?? 30_000;
  }

  /** Starts the browser ahead of the first page, and rejects with the reason if it cannot be. */
  async start(): Promise<void> {
    await this.#running().catch((error: unknown) => Promise.reject(new Error(reasonOf(error))));
  }

  async build(order: PageOrder): Promise<BuiltPage> {
    for (let attempt = 1; ; attempt++) {
      let browser: RunningBrowser | undefined;
      try {
        browser = await this.#running();
        return await this.#buildIn(browser, order);
      } catch (error) {
        // Another page may have brought the browser down.
        if (attempt > 1 || this.#closed || browser?.alive !== false) throw new Error(reasonOf(error));
      }
    }
  }

  /** Ends the browser and removes its profile. Pages under way fail. */
  async close(): Promise<void> {
    this.#closed = true;
    await this.#browser?.then((browser) => browser.close()).catch(() => {});
  }

  async #running(): Promise<RunningBrowser> {
    const known = this.#browser;
    const running = await known?.catch(() => undefined);
    if (this.#closed) throw new Error('interrupted');
    if (running?.alive) return running;
    const { browser, sandbox = process.getuid?.() !== 0 } = this.#settings;
    if (this.#browser === known) this.#browser = RunningBrowser.launch(browser, sandbox);
    return this.#browser as Promise<RunningBrowser>;
  }

  async #buildIn(browser: RunningBrowser, order: PageOrder): Promise<BuiltPage> {
    const tab = new Tab(order, this.timeoutMs, this.#settings.anyMethod ?? false);
    const built = await tab.build(browser, (step, shown) => this.#probe(step, shown, order, tab.traffic));
    if (tab.cutShort) this.#say(`${order.url} was still busy when its time ran out, and is taken as it was`);
    for (const method of tab.traffic.unsent)
      this.#say(`pages were kept from sending ${method} requests; --render-any-method allows them`);
    return built;
  }

  async #probe(step: Step, built: BuiltPage, { url, exploring }: PageOrder, traffic: Traffic): Promise<void> {
    const before = new Set(traffic.data.keys());
    const hasSearched = await step((page, settle) => this.#search(new URL(url).origin, page, settle));
    if (!exploring) return;
    const used = hasSearched ? [...traffic.data.keys()].filter((each) => !before.has(each)) : [];
    await fetchOtherParts(used, traffic.data.values(), exploring.tryUrl);
    await tryRouter(step, traffic, (urls) => exploring.followed(built, urls), this.#clicked);
  }

  /** Resolves to whether this page was the one to open the search. */
  async #search(origin: string, page: Page, settle: Settle): Promise<boolean> {
    // Each language tends to have an index of its own.
    const site = `${origin} ${await page.evaluate(() => document.documentElement.lang.toLowerCase())}`;
    const tried = this.#searches.get(site) ?? 0;
    if (tried >= SEARCH_PAGES) return false;
    const search = async (): Promise<boolean> => {
      if (this.#searches.get(site) === Infinity) return false;
      const isOpen = await trySearch(page, settle, tried < HOTKEY_PAGES);
      if (isOpen) this.#searches.set(site, Infinity);
      return isOpen;
    };
    this.#searches.set(site, tried + 1);
    // One tab at a time, so that it is opened once.
    const turn = (this.#searching.get(site) ?? Promise.resolve()).then(search).catch(() => false);
    this.#searching.set(site, turn);
    return turn;
  }

  #say(message: string): void {
    if (!this.#said.has(message)) this.#settings.onNotice?.(message);
    this.#said.add(message);
  }
}
