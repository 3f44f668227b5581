import type { BuiltPage, PageBuilder, PageOrder } from '@nget/crawler';
import { RunningBrowser } from './browser.js';
import { trySearch } from './search.js';
import { type Probe, Tab } from './tab.js';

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
  /** By origin, on how many pages its search has been looked for. */
  readonly #searches = new Map<string, number>();
  readonly #searching = new Map<string, Promise<unknown>>();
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
    const built = await tab.build(browser, this.#searchOf(new URL(order.url).origin));
    if (tab.cutShort) this.#say(`${order.url} was still busy when its time ran out, and is taken as it was`);
    for (const method of tab.traffic.unsent)
      this.#say(`pages were kept from sending ${method} requests; --render-any-method allows them`);
    return built;
  }

  #searchOf(origin: string): Probe {
    return async (page, settle) => {
      const tried = this.#searches.get(origin) ?? 0;
      if (tried >= SEARCH_PAGES) return;
      const search = async (): Promise<void> => {
        if (this.#searches.get(origin) === Infinity) return;
        if (await trySearch(page, settle, tried < HOTKEY_PAGES)) this.#searches.set(origin, Infinity);
      };
      this.#searches.set(origin, tried + 1);
      // One tab at a time, so that it is opened once.
      const turn = (this.#searching.get(origin) ?? Promise.resolve()).then(search).catch(() => {});
      this.#searching.set(origin, turn);
      await turn;
    };
  }

  #say(message: string): void {
    if (!this.#said.has(message)) this.#settings.onNotice?.(message);
    this.#said.add(message);
  }
}
