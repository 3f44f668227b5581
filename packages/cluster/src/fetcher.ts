import { readFileSync } from 'node:fs';
import { documentInfo, scanDocument } from '@nget/crawler/internal';
import { createRateLimit, throttled } from '@nget/downloader/internal';
import {
  type ClientSettings,
  type CookieJar,
  type HstsStore,
  HttpClient,
  HttpError,
  type HttpRequest,
  type RequestBody,
  type ResponseHead,
} from '@nget/http-core';
import { redirectTarget } from '@nget/http-core/internal';
import type { Hop, Reply, WireHead } from './protocol.js';
import type { Staging } from './staging.js';
import { wireHead, wireScan } from './wire.js';

/** The links of a larger document would make a reply too large. The coordinator reads it. */
const MAX_SCANNED_BYTES = 4 * 1024 * 1024;
const MAX_SELF_REDIRECTS = 3;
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

/** Makes hops, with the worker's own secrets. */
export class Fetcher {
  readonly #settings: WorkerSettings;
  readonly #hooks: WorkerHooks;
  readonly #client: HttpClient;
  readonly #rateLimit: ReturnType<typeof createRateLimit> | undefined;

  constructor(settings: WorkerSettings, hooks: WorkerHooks) {
    this.#settings = settings;
    this.#hooks = hooks;
    this.#client = new HttpClient({ ...settings.http, followRedirects: false });
    this.#rateLimit = settings.rateLimit ? createRateLimit(settings.rateLimit) : undefined;
  }

  async fetch(hop: Hop, staging: Staging, signal: AbortSignal): Promise<Reply> {
    const heads: WireHead[] = [];
    const onHead = (head: ResponseHead): void => void heads.push(wireHead(head));
    const request = { ...this.#requestFor(hop), signal, onHead };
    for (let repeats = 0; ; repeats++) {
      const response = await this.#client.request(request);
      try {
        const { decoded, url } = response;
        const target = hop.follows ? redirectTarget(response) : undefined;
        // Such a redirect sets a cookie, which no other worker has.
        if (target?.href === url.href && hop.method === 'GET' && repeats < MAX_SELF_REDIRECTS) continue;
        if (target) return { heads, decoded };
        const body = await staging.write((write) => response.read(throttled(write, this.#rateLimit, signal)));
        const info = hop.parsing && response.status === 200 && documentInfo(response, false);
        if (!info || !body || body.size > MAX_SCANNED_BYTES) return { heads, decoded, body };
        const scan = scanDocument(readFileSync(staging.pathOf(body.name)), { ...hop.parsing, ...info });
        return { heads, decoded, body, scan: wireScan(scan) };
      } finally {
        response.discard();
      }
    }
  }

  close(): void {
    this.#client.close();
  }

  #requestFor({ url: href, namedOrigin, method, headers, sendsBody }: Hop): HttpRequest {
    const { namedUrls = [], body, method: ownMethod, http } = this.#settings;
    const { cookies, hsts } = this.#hooks;
    const url = new URL(href);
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
    return { url, namedUrl, method, headers: passed, body: sendsBody ? body : undefined, cookies, hsts };
  }
}
