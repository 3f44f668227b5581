import { setTimeout as sleep } from 'node:timers/promises';
import type { BuiltPage, PageOrder } from '@nget/crawler';
import type { BrowserContext, Page, Request } from 'playwright-core';
import type { RunningBrowser } from './browser.js';
import { Clock } from './clock.js';
import { TabCookies } from './cookies.js';
import { readFrame } from './in-page/read.js';
import { scrollOn } from './in-page/scroll.js';
import { snapshot } from './in-page/snapshot.js';
import { isBusy, watch } from './in-page/watch.js';
import { Traffic } from './traffic.js';

/** No request and no change for this long means that the page has done what it will. */
const QUIET_MS = 250;
/** Some pages never stop changing. Only the time without requests counts. */
const RESTLESS_MS = 2500;
/** An endless list is cut off after this many loads. */
const SCROLL_ROUNDS = 10;
const SCROLL_STEPS = 50;
/** Once its time is up, a page has this long to show what it has. */
const GRACE_MS = 10_000;

/** Resolves once the page has been quiet for so long. */
export type Settle = (quietMs?: number) => Promise<void>;

/** Does one thing to a page, within the page's time limit. Resolves to nothing if that fails. */
export type Step = <T>(work: (page: Page, settle: Settle) => Promise<T>) => Promise<T | undefined>;

/** What else to do with a page that has been read. */
export type Probe = (step: Step, built: BuiltPage) => Promise<void>;

/** The building of one page, in a profile of its own. */
export class Tab {
  readonly traffic: Traffic;
  /** Its time ran out before it was quiet. */
  cutShort = false;
  readonly #order: PageOrder;
  readonly #limitMs: number;
  readonly #clock: Clock;
  /** As the page sees it. On a busy machine, a request and its answer can each be long on their way. */
  readonly #unanswered = new Set<Request>();
  #context: Promise<BrowserContext> | undefined;

  constructor(order: PageOrder, limitMs: number, sendsAny: boolean) {
    this.#order = order;
    this.#limitMs = limitMs;
    this.traffic = new Traffic(order, sendsAny);
    this.#clock = new Clock(limitMs, () => this.traffic.held);
  }

  async build(browser: RunningBrowser, probe: Probe): Promise<BuiltPage> {
    const clock = this.#clock;
    try {
      const page = await this.#within(Math.max(this.#limitMs, 3 * GRACE_MS), this.#open(browser));
      const end = clock.ms + this.#limitMs;
      const crash = new Promise<never>((_, reject) => {
        page.on('crash', () => reject(new Error('the page crashed')));
      });
      await Promise.race([this.#load(page, end), clock.at(end), crash]);
      this.cutShort = clock.ms >= end;
      const built = await this.#within(GRACE_MS, Promise.race([this.#read(page), crash]));
      if (this.#order.snapshot) return built;
      // What a probe does to the page is no part of it, and no reason to lose it.
      await probe((work) => {
        const stepEnd = clock.ms + this.#limitMs;
        const done = work(page, (quietMs) => this.#settle(page, stepEnd, quietMs));
        return this.#within(this.#limitMs, Promise.race([done, crash])).catch(() => undefined);
      }, built);
      return built;
    } finally {
      const closed = Promise.resolve(this.#context?.then((context) => context.close())).catch(() => {});
      // It is the browser that hangs, if it cannot even close a tab.
      await this.#within(2 * GRACE_MS, closed).catch(() => browser.close());
      clock.stop();
    }
  }

  #within<T>(ms: number, work: Promise<T>): Promise<T> {
    const late = this.#clock.at(this.#clock.ms + ms).then(() => Promise.reject(new Error('the page hangs')));
    return Promise.race([work, late]);
  }

  async #open(browser: RunningBrowser): Promise<Page> {
    this.#context = browser.newContext((paused) => this.traffic.answer(paused));
    const context = await this.#context;
    const { cookies, url } = this.#order;
    this.traffic.cookies = cookies && new TabCookies(context, cookies);
    await this.traffic.cookies?.beforeAnswer(url);
    await context.addInitScript(watch);
    const page = await context.newPage();
    context.on('page', (popup) => void popup.close().catch(() => {}));
    page.on('request', (request) => this.#unanswered.add(request));
    page.on('response', (response) => this.#unanswered.delete(response.request()));
    page.on('requestfailed', (request) => this.#unanswered.delete(request));
    return page;
  }

  async #load(page: Page, end: number): Promise<void> {
    await page.goto(this.#order.url, { waitUntil: 'commit', timeout: 0 });
    await this.#settle(page, end);
    for (let round = 0; round < SCROLL_ROUNDS && this.#clock.ms < end; round++) {
      if (!(await page.evaluate(scrollOn, SCROLL_STEPS))) break;
      await this.#settle(page, end);
    }
  }

  async #settle(page: Page, end: number, quietMs: number = QUIET_MS): Promise<void> {
    const clock = this.#clock;
    let patience = RESTLESS_MS;
    let lookedAt = clock.ms;
    await sleep(quietMs - QUIET_MS / 2);
    while (clock.ms < end) {
      // A request may end or begin during the look. The look is never skipped, since it is what notices a dead browser.
      const awaited = this.#unanswered.size > 0;
      const busy = (await page.evaluate(isBusy, quietMs)) || awaited || this.#unanswered.size > 0;
      if (this.traffic.quietMs >= quietMs) {
        patience -= clock.ms - lookedAt;
        if (!busy || patience <= 0) return;
      }
      lookedAt = clock.ms;
      await sleep(50);
    }
  }

  async #read(page: Page): Promise<BuiltPage> {
    await this.traffic.cookies?.collect();
    if (this.#order.snapshot)
      return {
        frames: [{ url: page.url(), html: await page.evaluate(snapshot) }],
        departures: [...this.traffic.departures],
        opened: [],
      };
    const main = await page.evaluate(readFrame);
    // A frame that was refused, or that hangs, has nothing to tell.
    const inner = await Promise.all(
      page
        .frames()
        .filter((frame) => frame !== page.mainFrame() && frame.url() !== '')
        .map((frame) => this.#within(GRACE_MS / 4, frame.evaluate(readFrame)).catch(() => undefined)),
    );
    const frames = [main, ...inner].flatMap((frame) => (frame && /^https?:/.test(frame.url) ? frame : []));
    return {
      frames: frames.map(({ url, html }) => ({ url, html })),
      departures: [...this.traffic.departures],
      opened: frames.flatMap(({ opened }) => opened),
    };
  }
}
