import type { PageOrder } from '@nget/crawler';
import type { BrowserContext, Cookie } from 'playwright-core';
import type { CookieExchange } from './traffic.js';

type Jar = NonNullable<PageOrder['cookies']>;

function pairsOf(header: string | undefined): string[] {
  return header ? header.split('; ') : [];
}

function nameOf(pair: string): string {
  return pair.slice(0, Math.max(pair.indexOf('='), 0));
}

/** The jar holds bytes, and the browser text. */
function textOf(header: string | undefined): string {
  return Buffer.from(header ?? '', 'latin1').toString();
}

/** Shows scripts the cookies of the run that are not HttpOnly, and gives the run those that scripts set. */
export class TabCookies implements CookieExchange {
  readonly #context: BrowserContext;
  readonly #jar: Jar;
  /** By host and name, the pair that both sides last had. */
  readonly #agreed = new Map<string, string>();
  /** The Cookie headers that have been looked into. */
  readonly #examined = new Map<string, Promise<void>>();

  constructor(context: BrowserContext, jar: Jar) {
    this.#context = context;
    this.#jar = jar;
  }

  async beforeRequest(header: string | undefined): Promise<void> {
    if (!header) return;
    if (!this.#examined.has(header)) this.#examined.set(header, this.collect());
    await this.#examined.get(header);
  }

  async beforeAnswer(href: string): Promise<void> {
    const url = new URL(href);
    const pairs = pairsOf(textOf(this.#jar.scriptHeaderFor?.(url)));
    // Of two with one name, the first has the longer path.
    for (const [name, pair] of new Map(pairs.reverse().map((each) => [nameOf(each), each]))) {
      const key = `${url.hostname} ${name}`;
      if (name === '' || this.#agreed.get(key) === pair) continue;
      const cookie = { name, value: pair.slice(name.length + 1), url: `${url.origin}/` };
      this.#agreed.set(key, pair);
      // The browser refuses some that the jar takes.
      await this.#context.addCookies([cookie]).catch(() => {});
    }
  }

  async collect(): Promise<void> {
    for (const cookie of await this.#context.cookies()) await this.#store(cookie);
  }

  async #store({ name, value, domain, path, secure, expires }: Cookie): Promise<void> {
    const host = domain.replace(/^\./, '');
    const pair = `${name}=${value}`;
    const key = `${host} ${name}`;
    if (this.#agreed.get(key) === pair) return;
    this.#agreed.set(key, pair);
    const url = new URL(`https://${host}${path}`);
    const count = (header: string | undefined): number =>
      pairsOf(header).filter((each) => nameOf(each) === name).length;
    // No script may replace a cookie that is HttpOnly.
    if (count(this.#jar.headerFor(url)) > count(this.#jar.scriptHeaderFor?.(url))) return;
    const parts = [pair, `Path=${path}`];
    if (host !== domain) parts.push(`Domain=${host}`);
    if (secure) parts.push('Secure');
    if (expires > 0) parts.push(`Expires=${new Date(expires * 1000).toUTCString()}`);
    await this.#jar.store(url, [Buffer.from(parts.join('; ')).toString('latin1')]);
  }
}
