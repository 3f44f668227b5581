import type { Browser, BrowserContext, CDPSession } from 'playwright-core';
import type { Paused, Reply } from './traffic.js';

/** A request that is not answered here has nowhere to go: no name resolves, not even an IP address. */
const DEAD_END = [
  '--host-resolver-rules=MAP * ~NOTFOUND',
  '--no-proxy-server',
  '--disable-quic',
  '--force-webrtc-ip-handling-policy=disable_non_proxied_udp',
  '--webrtc-ip-handling-policy=disable_non_proxied_udp',
];

type Answerer = (paused: Paused) => Promise<Reply | undefined>;

/**
 * One running browser. Requests are caught for the browser as a whole, since Playwright's routes miss shared workers
 * and the hops of a redirect. A number in the User-Agent, which no server gets, tells whose each one is.
 */
export class RunningBrowser {
  readonly #browser: Browser;
  readonly #session: CDPSession;
  readonly #userAgent: string;
  readonly #answerers = new Map<number, Answerer>();
  #count = 0;
  #closing: Promise<void> | undefined;

  static async launch(executablePath: string, sandbox: boolean): Promise<RunningBrowser> {
    const { chromium } = await import('playwright-core');
    const browser = await chromium.launch({
      executablePath,
      args: DEAD_END,
      ignoreDefaultArgs: ['--disable-popup-blocking'],
      chromiumSandbox: sandbox,
      handleSIGINT: false,
      handleSIGTERM: false,
      handleSIGHUP: false,
      timeout: 60_000,
    });
    try {
      const session = await browser.newBrowserCDPSession();
      const { userAgent } = await session.send('Browser.getVersion');
      const running = new RunningBrowser(browser, session, userAgent.replace('HeadlessChrome', 'Chrome'));
      await session.send('Fetch.enable', { patterns: [{ urlPattern: '*' }] });
      return running;
    } catch (error) {
      await browser.close();
      throw error;
    }
  }

  private constructor(browser: Browser, session: CDPSession, userAgent: string) {
    this.#browser = browser;
    this.#session = session;
    this.#userAgent = userAgent;
    // The page may be gone by the time of the answer.
    session.on('Fetch.requestPaused', (paused) => void this.#answer(paused).catch(() => {}));
  }

  get alive(): boolean {
    return !this.#closing && this.#browser.isConnected();
  }

  /** A profile of its own, which nothing outlives. */
  async newContext(answerer: Answerer): Promise<BrowserContext> {
    const number = ++this.#count;
    const context = await this.#browser.newContext({
      userAgent: `${this.#userAgent} nget/${number}`,
      viewport: { width: 1280, height: 900 },
      serviceWorkers: 'block',
      acceptDownloads: false,
    });
    this.#answerers.set(number, answerer);
    context.on('close', () => this.#answerers.delete(number));
    return context;
  }

  close(): Promise<void> {
    this.#closing ??= this.#browser.close().catch(() => {});
    return this.#closing;
  }

  async #answer(paused: Paused): Promise<void> {
    const { requestId, request } = paused;
    const agent = request.headers['User-Agent'] ?? request.headers['user-agent'] ?? '';
    const answerer = this.#answerers.get(Number(/ nget\/(\d+)$/.exec(agent)?.[1]));
    const reply = await answerer?.(paused).catch(() => undefined);
    const fail = (): Promise<unknown> =>
      this.#session.send('Fetch.failRequest', { requestId, errorReason: 'BlockedByClient' });
    if (!reply) return void (await fail());
    await this.#session
      .send('Fetch.fulfillRequest', {
        requestId,
        responseCode: reply.status,
        responsePhrase: 'Answered',
        responseHeaders: reply.headers.map(([name, value]) => ({ name, value })),
        body: reply.body?.toString('base64') ?? '',
      })
      .catch(fail);
  }
}
