import type { Browser, BrowserContext, Page, Request, Response, Route } from 'playwright-core';
import { afterTest } from './cleanup.js';

const LOOPBACK = '127.0.0.1';
/** Routes see neither redirects, WebSockets nor the browser's own traffic. The resolver does, IP literals included. */
const ARGUMENTS = [`--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE ${LOOPBACK}`, '--no-proxy-server'];
const VIEWPORT = { width: 1200, height: 900 };

export interface Tab {
  readonly page: Page;
  /** The URLs that have failed, been blocked or got an error status, as the page asked for them. */
  readonly failures: string[];
  /** The messages of uncaught exceptions. */
  readonly errors: string[];
  close(): Promise<void>;
}

export interface Chromium {
  /** Loads a URL in a fresh profile that requests only `file:` URLs and the given origins on 127.0.0.1. */
  open(url: string, origins?: readonly string[]): Promise<Tab>;
  /** The same with all of 127.0.0.1 in reach, for pages whose requests a service worker answers. */
  openUnrouted(url: string, serviceWorkers?: 'allow' | 'block'): Promise<Tab>;
  close(): Promise<void>;
}

/** Debian's Chromium, headless and cut off from the network. */
export async function startChromium(): Promise<Chromium> {
  const { chromium } = await import('playwright-core');
  const browser = await chromium.launch({ executablePath: '/usr/bin/chromium', args: ARGUMENTS });
  const close = (): Promise<void> => browser.close();
  afterTest(close);
  return {
    open: (url: string, origins: readonly string[] = []): Promise<Tab> => openTab(browser, url, origins),
    openUnrouted: async (url: string, serviceWorkers: 'allow' | 'block' = 'allow'): Promise<Tab> =>
      load(await browser.newContext({ viewport: VIEWPORT, serviceWorkers }), url),
    close,
  };
}

async function openTab(browser: Browser, url: string, origins: readonly string[]): Promise<Tab> {
  const context = await browser.newContext({
    viewport: VIEWPORT,
    serviceWorkers: 'block',
  });
  const allows = ({ protocol, hostname, origin }: URL): boolean =>
    protocol === 'file:' || (hostname === LOOPBACK && origins.includes(origin));
  await context.route(
    (target: URL): boolean => !allows(target),
    (route: Route): Promise<void> => route.abort('blockedbyclient'),
  );
  return load(context, url);
}

async function load(context: BrowserContext, url: string): Promise<Tab> {
  const failures: string[] = [];
  const errors: string[] = [];
  context.on('requestfailed', (request: Request): void => {
    failures.push(request.url());
  });
  context.on('response', (response: Response): void => {
    if (response.status() >= 400) failures.push(response.url());
  });
  const page = await context.newPage();
  page.on('pageerror', ({ message }: Error): void => {
    errors.push(message);
  });
  await page.goto(url, { waitUntil: 'networkidle', timeout: 120_000 });
  return { page, failures, errors, close: (): Promise<void> => context.close() };
}
