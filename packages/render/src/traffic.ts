import type { PageAnswer, PageOrder, PageRequest } from '@nget/crawler';

/** What is used of the DevTools event `Fetch.requestPaused`. */
export interface Paused {
  requestId: string;
  frameId: string;
  resourceType: string;
  request: {
    url: string;
    method: string;
    headers: Record<string, string>;
    postDataEntries?: { bytes?: string }[];
  };
}

export interface Reply {
  status: number;
  headers: [string, string][];
  body?: Buffer;
}

/** Keeps the cookies of a tab and of the run alike. */
export interface CookieExchange {
  beforeRequest(header: string | undefined): Promise<void>;
  beforeAnswer(url: string): Promise<void>;
  collect(): Promise<void>;
}

/** They only report on the reader. */
const UNWANTED = new Set(['Ping', 'CSPViolationReport']);
const DATA = new Set(['XHR', 'Fetch']);
/**
 * A crawl may have fetched these without an Origin for the server to allow. Any page can use them, so it learns
 * little more by being allowed. Data of other origins stays closed unless its server opens it.
 */
const USED_UNREAD = new Set(['Font', 'Script', 'Stylesheet']);
/** The engine sets these itself. It fetches whole files, whatever the page asks for. */
const ENGINE_HEADERS =
  /^(host|cookie|referer|user-agent|connection|content-length|range|accept-(encoding|language)|upgrade-insecure-requests|(if|sec|proxy)-.*)$/;
/** The others would tell of another transfer, or have the browser connect, report or download. */
const PASSED_HEADERS = /^(content-(type|language)|location|link|etag|last-modified|(access-control|x)-.*)$/;
/** A path that is asked for with more queries than this is being polled. */
const POLLING = 20;
const MAX_URLS = 5000;
const MAX_DATA_BYTES = 32 * 1024 * 1024;

/** Answers the requests of one tab, and knows when they have ceased. */
export class Traffic {
  /** Where the page tried to go. */
  readonly departures = new Set<string>();
  /** The methods of the requests that were not sent. */
  readonly unsent = new Set<string>();
  /** By URL, the data that scripts were given. The oldest gives way. */
  readonly data = new Map<string, Buffer>();
  cookies: CookieExchange | undefined;
  readonly #order: PageOrder;
  readonly #sendsAny: boolean;
  readonly #seen = new Set<string>();
  /** By path, with how many queries it was asked for. */
  readonly #queries = new Map<string, number>();
  readonly #pending = { data: 0, file: 0 };
  #dataBytes = 0;
  #isClicked = false;
  #lastAt = 0;
  #mainFrame: string | undefined;

  constructor(order: PageOrder, sendsAny: boolean) {
    this.#order = order;
    this.#sendsAny = sendsAny;
  }

  /** How long no new request has been under way. */
  get quietMs(): number {
    return this.#pending.data + this.#pending.file > 0 ? 0 : performance.now() - this.#lastAt;
  }

  /** Whether the page is held up by the crawl, and not by itself. */
  get held(): boolean {
    return this.#pending.file > 0 || (this.#pending.data > 0 && this.#order.isPaced());
  }

  /** A click begins another page. It may only read, since the user allowed no more than what pages send by themselves. */
  beforeClick(): void {
    this.#isClicked = true;
    this.#seen.clear();
  }

  async answer({ request, resourceType, frameId }: Paused): Promise<Reply | undefined> {
    const { url, method } = request;
    const headers = new Map(
      Object.entries(request.headers).map(([name, value]) => [name.toLowerCase(), value]),
    );
    if (resourceType === 'Document' && this.#mainFrame === undefined) {
      this.#mainFrame = frameId;
      return replyOf(this.#order.page);
    }
    if (resourceType === 'Document' && frameId === this.#mainFrame) {
      if (method === 'GET') this.departures.add(url);
      // No content leaves the page where it is.
      return { status: 204, headers: [] };
    }
    if (method === 'OPTIONS' && headers.has('access-control-request-method')) return preflight(headers);
    const isOwnIcon = resourceType === 'Other' && new URL(url).pathname === '/favicon.ico';
    const isEndless = headers.get('accept') === 'text/event-stream';
    if (UNWANTED.has(resourceType) || isEndless || isOwnIcon || !/^https?:/.test(url)) return undefined;
    const reads = method === 'GET' || method === 'HEAD';
    if (!reads && this.#isClicked) return undefined;
    if (!reads && !this.#sendsAny) return void this.unsent.add(method);
    const isData = DATA.has(resourceType);
    const parts = request.postDataEntries?.map(({ bytes = '' }) => Buffer.from(bytes, 'base64'));
    const answer = await this.#ask(headers.get('cookie'), {
      url,
      method: reads ? 'GET' : method,
      headers: [...headers].filter(([name]) => (isData ? !ENGINE_HEADERS.test(name) : name === 'origin')),
      body: parts && Buffer.concat(parts),
      kind: isData ? 'data' : 'file',
    });
    const isOpen = USED_UNREAD.has(resourceType) || answer?.status === 302;
    const reply = answer && replyOf(answer, isOpen ? headers.get('origin') : undefined);
    return reply && method === 'HEAD' ? { ...reply, body: undefined } : reply;
  }

  #keep(url: string, body: Buffer): void {
    this.data.set(url, body);
    this.#dataBytes += body.length;
    for (const [oldest, { length }] of this.data) {
      if (this.#dataBytes <= MAX_DATA_BYTES) return;
      this.data.delete(oldest);
      this.#dataBytes -= length;
    }
  }

  async #ask(cookie: string | undefined, request: PageRequest): Promise<PageAnswer | undefined> {
    const { url, kind } = request;
    // A page that asks for one URL over and over is quiet all the same.
    const isNew = !this.#seen.has(url);
    if (isNew && this.#seen.size >= MAX_URLS) return undefined;
    this.#seen.add(url);
    const path = url.replace(/\?.*/, '');
    const queries = (this.#queries.get(path) ?? 0) + Number(isNew);
    this.#queries.set(path, queries);
    this.#pending[kind]++;
    let answer: PageAnswer | undefined;
    try {
      await this.cookies?.beforeRequest(cookie);
      answer = await this.#order.ask(request);
      if (isNew && kind === 'data' && answer?.body && !this.#isClicked) this.#keep(url, answer.body);
      if (answer) await this.cookies?.beforeAnswer(url);
      return answer;
    } finally {
      this.#pending[kind]--;
      if (isNew && answer && queries <= POLLING) this.#lastAt = performance.now();
    }
  }
}

function allowing(origin: string): [string, string][] {
  return [
    ['access-control-allow-origin', origin],
    ['access-control-allow-credentials', 'true'],
  ];
}

/** The request itself is judged when it comes. */
function preflight(headers: ReadonlyMap<string, string>): Reply {
  return {
    status: 204,
    headers: [
      ...allowing(headers.get('origin') ?? '*'),
      ['access-control-allow-methods', headers.get('access-control-request-method') ?? ''],
      ['access-control-allow-headers', headers.get('access-control-request-headers') ?? ''],
    ],
  };
}

/** `reader` is an origin that may read it, whatever the server said. */
function replyOf({ status, headers, body }: PageAnswer, reader?: string): Reply {
  const passed = [...headers].filter(([name]) => PASSED_HEADERS.test(name));
  if (reader === undefined) return { status, headers: passed, body };
  const others = passed.filter(([name]) => !/^access-control-allow-(origin|credentials)$/.test(name));
  return { status, headers: [...others, ...allowing(reader)], body };
}
