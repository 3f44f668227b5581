import { readFileSync } from 'node:fs';
import { anonymousHttp, documentInfo, scanDocument } from '@nget/crawler/internal';
import { createRateLimit, throttled } from '@nget/downloader/internal';
import {
  type ClientSettings,
  type CookieJar,
  type HstsStore,
  HttpClient,
  HttpError,
  type HttpRequest,
  type HttpResponse,
  type RequestBody,
  type ResponseHead,
} from '@nget/http-core';
import { closeIdle, exactUrl, redirectTarget } from '@nget/http-core/internal';
import { CookieLog } from './cookie-log.js';
import type { Notes } from './notes.js';
import type { Fetched, Hop, Reply, WireHead, WireScan } from './protocol.js';
import type { Staging } from './staging.js';
import { wireHead, wireScan } from './wire.js';

/** The links of a larger document would make a reply too large. The coordinator reads it. */
const MAX_SCANNED_BYTES = 4 * 1024 * 1024;
/** A page of another site is read only for its anchors, and a link check gives those up beyond this. */
const MAX_OUTSIDE_BYTES = 4 * 1024 * 1024;
const LULL_MS = 2000;
/** Stands for the named URL when no origin is to get secrets. */
const NOWHERE = new URL('about:blank');

export interface WorkerSettings {
  /** A redis or rediss URL. */
  redis: string;
  /** The coordinator's output folder, as this machine sees it. */
  directory: string;
  /** Jobs at once. Default 8. */
  concurrency?: number;
  http?: ClientSettings;
  /** Secrets and the body go only to the origins of these. Without any, to the origins that the jobs name. */
  namedUrls?: readonly URL[];
  /** The one method that jobs may use besides GET and HEAD. */
  method?: string;
  /** Sent where the coordinator would have sent its own. */
  body?: RequestBody;
  /** Bytes a second, over all connections together. */
  rateLimit?: number;
}

export interface WorkerHooks {
  /** Stops the worker. Its jobs go back to the queue. */
  signal?: AbortSignal;
  cookies?: CookieJar;
  hsts?: HstsStore;
  onNotice?: (message: string) => void;
}

/** A tap sees all that its client does, so a client that records serves one hop at a time. */
interface Line {
  client: HttpClient;
  outside: boolean;
  records: boolean;
  notes: Notes | undefined;
}

/** Makes hops, with the worker's own secrets. */
export class Fetcher {
  readonly #settings: WorkerSettings;
  readonly #hooks: WorkerHooks;
  readonly #lines: Line[] = [];
  /** Another worker may be waiting for a server that takes one connection at a time, and cannot say so. */
  readonly #lull = setTimeout(closeIdle, LULL_MS).unref();
  /** By run. */
  readonly #cookieLogs = new Map<string, CookieLog>();
  readonly #rateLimit: ReturnType<typeof createRateLimit> | undefined;

  constructor(settings: WorkerSettings, hooks: WorkerHooks) {
    this.#settings = settings;
    this.#hooks = hooks;
    this.#rateLimit = settings.rateLimit ? createRateLimit(settings.rateLimit) : undefined;
  }

  async fetch(hop: Hop, staging: Staging, notes: Notes, signal: AbortSignal): Promise<Reply> {
    const heads: WireHead[] = [];
    const onHead = (head: ResponseHead): void => void heads.push(wireHead(head));
    const request = { ...this.#requestFor(hop), signal, onHead };
    const jar = hop.outside ? undefined : this.#hooks.cookies;
    if (jar && hop.cookieBytes > 0) await this.#cookieLogOf(staging).readInto(jar, hop.cookieBytes);
    request.cookies = jar && {
      headerFor: (url) => jar.headerFor(url),
      store(url, setCookies) {
        notes.add('cookies', url.href, setCookies);
        return jar.store(url, setCookies);
      },
    };
    const line = this.#lineFor(hop);
    if (hop.records) line.notes = notes;
    let response: HttpResponse | undefined;
    try {
      response = await line.client.request(request);
      return { heads, decoded: response.decoded, ...(await this.#stage(response, hop, staging, signal)) };
    } finally {
      response?.discard();
      await line.client.drained();
      line.notes = undefined;
      this.#lull.refresh();
    }
  }

  close(): void {
    clearTimeout(this.#lull);
    for (const { client } of this.#lines) client.close();
  }

  async #stage(
    response: HttpResponse,
    { follows, outside, parsing }: Hop,
    staging: Staging,
    signal: AbortSignal,
  ): Promise<Pick<Fetched<WireHead, WireScan>, 'body' | 'scan'>> {
    if (follows && redirectTarget(response)) return {};
    const info = documentInfo(response, false);
    if (outside && !info) return {};
    let room = outside ? MAX_OUTSIDE_BYTES : Infinity;
    const body = await staging.write((write) =>
      response.read(
        throttled(
          (chunk) => {
            write(chunk);
            room -= chunk.length;
            if (room < 0) response.discard();
          },
          this.#rateLimit,
          signal,
        ),
      ),
    );
    if (!parsing || !info || response.status !== 200 || !body || body.size > MAX_SCANNED_BYTES)
      return { body };
    const scan = scanDocument(readFileSync(staging.pathOf(body.name)), { ...parsing, ...info });
    return { body, scan: wireScan(scan) };
  }

  #lineFor({ outside, records }: Hop): Line {
    const free = this.#lines.find(
      (each) => each.outside === outside && each.records === records && !each.notes,
    );
    if (free) return free;
    const { http } = this.#settings;
    const client = new HttpClient(
      { ...(outside ? anonymousHttp(http) : http), followRedirects: false },
      records ? (url, address) => (line.notes as Notes).record(url, address) : undefined,
    );
    const line: Line = { client, outside, records, notes: undefined };
    this.#lines.push(line);
    return line;
  }

  #cookieLogOf(staging: Staging): CookieLog {
    const logs = this.#cookieLogs;
    if (!logs.has(staging.run)) {
      for (const [run, log] of logs) if (!log.staging.exists()) logs.delete(run);
      logs.set(staging.run, new CookieLog(staging));
    }
    return logs.get(staging.run) as CookieLog;
  }

  #requestFor({ url: href, namedOrigin, method, headers, sendsBody, outside }: Hop): HttpRequest {
    const { namedUrls = [], body, method: ownMethod, http } = this.#settings;
    const { hsts } = this.#hooks;
    const url = exactUrl(href);
    if (outside) return { url, namedUrl: NOWHERE, headers, hsts };
    const secured = (each: URL): string => (hsts?.upgrade(each) ?? each).origin;
    const own = namedUrls.find((named) => secured(named) === secured(url));
    const namedUrl = namedUrls.length > 0 ? (own ?? NOWHERE) : new URL(namedOrigin);
    const reads = method === 'GET' || method === 'HEAD';
    if ((!reads && method !== ownMethod) || (sendsBody && !body)) {
      const message = 'the worker was not given the method and the request body that the coordinator has';
      throw new HttpError('BAD_REQUEST', message);
    }
    if ((sendsBody || !reads) && namedUrl === NOWHERE)
      throw new HttpError('BAD_REQUEST', `the worker was not given ${url.origin} as a URL to send data to`);
    const typesReferer = http?.headers?.some(([name]) => /^referer$/i.test(name));
    const passed = typesReferer ? headers.filter(([name]) => !/^referer$/i.test(name)) : headers;
    return { url, namedUrl, method, headers: passed, body: sendsBody ? body : undefined, hsts };
  }
}
