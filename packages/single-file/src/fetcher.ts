import { PassThrough } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import {
  type Client,
  DownloadError,
  type DownloadEvent,
  Downloader,
  type DownloadResult,
  type Job,
  type JobGuide,
} from '@nget/downloader';
import type { HttpRequest, HttpResponse, ResponseHead } from '@nget/http-core';
import { refererFor } from '@nget/http-core/internal';
import { largerThan, MAX_RESOURCE_BYTES } from './limits.js';
import { type Resource, resourceOf } from './resource.js';
import type { SingleFileSettings } from './types.js';

type Traffic = Extract<DownloadEvent, { type: 'request' | 'response' | 'retry' }>;
/** Nothing, for a resource that is left out on purpose. */
export type Outcome = Resource | { error: NonNullable<DownloadResult['error']>; status?: number } | undefined;
/** `from` is the URL of the document that asks. The code of a failure is `ABORTED` once nothing more can be fetched. */
export type Fetch = (
  url: URL,
  from: string,
  job?: Pick<Job, 'hostDelayMs' | 'sent' | 'signal'>,
) => Promise<Outcome>;

function outcomeOf(
  { error, status }: DownloadResult,
  head: ResponseHead | undefined,
  body: Buffer | undefined,
): Outcome {
  if (error) return { error, status };
  if (!head || !body) return { error: { code: 'OTHER', message: 'the server sent no body' } };
  if (body.length > MAX_RESOURCE_BYTES)
    return { error: { code: 'OTHER', message: `it is ${largerThan(MAX_RESOURCE_BYTES)}` } };
  return resourceOf(head, body);
}

/** A body that is still compressed would be of no use to a browser. */
export function checkDecoded(response: HttpResponse): HttpResponse {
  const coding = response.headers.get('content-encoding') ?? '';
  if (response.decoded || response.length === 0 || !/gzip|deflate|br|zstd/i.test(coding)) return response;
  response.discard();
  throw new DownloadError('BAD_ENCODING', `the server sent it as ${coding}, which is not decoded`);
}

/** Fetches the resources of one page into memory, through a downloader that takes them as they are found. */
export class Fetcher {
  readonly #jobs = new PassThrough({ objectMode: true });
  readonly #stop = new AbortController();
  readonly #pending = new Set<(outcome: Outcome) => void>();
  readonly #namedUrl: URL;
  readonly #sendsReferer: boolean;
  readonly #running: Promise<void>;
  #ended: DownloadError | undefined;

  /** `page` is the request for the page. Secrets go only to the origin that it names. */
  constructor(
    settings: SingleFileSettings,
    client: Client,
    page: HttpRequest,
    onEvent: (event: Traffic) => void,
  ) {
    const { http, concurrency, maxPerHost, waitMs, randomWait, retry, traceRequests } = settings;
    this.#namedUrl = page.namedUrl ?? page.url;
    this.#sendsReferer = !http?.headers?.some(([name]) => name.toLowerCase() === 'referer');
    const signal = AbortSignal.any([this.#stop.signal, ...(page.signal ? [page.signal] : [])]);
    const downloader = new Downloader(
      { http, concurrency, maxPerHost, waitMs, randomWait, retry, traceRequests },
      {
        client: { request: async (request) => checkDecoded(await client.request(request)), close: () => {} },
        cookies: page.cookies,
        hsts: page.hsts,
        signal,
        onEvent: (event) => {
          if (event.type === 'request' || event.type === 'response' || event.type === 'retry') onEvent(event);
        },
      },
    );
    // The page itself was the request before.
    const paced = waitMs ? sleep(waitMs, undefined, { signal }) : Promise.resolve();
    this.#running = paced
      .then(() => downloader.run(this.#jobs))
      .then(
        () => this.#end(undefined),
        (error: unknown) => this.#end(error),
      );
  }

  readonly fetch: Fetch = (url, from, job) => {
    if (this.#ended) return Promise.resolve({ error: this.#ended });
    return new Promise((resolve) => {
      let head: ResponseHead | undefined;
      let body: Buffer | undefined;
      const take = (bytes: Buffer): void => {
        body = bytes;
      };
      const guide: JobGuide = {
        follow: () => true,
        place: (final) => {
          head = final;
          return { memory: { maxBytes: MAX_RESOURCE_BYTES + 1, take } };
        },
        settle: (result) => {
          this.#pending.delete(resolve);
          resolve(outcomeOf(result, head, body));
          return undefined;
        },
      };
      const referer = this.#sendsReferer ? refererFor(url, from) : undefined;
      this.#pending.add(resolve);
      this.#jobs.write({
        ...job,
        url,
        guide,
        discovered: { namedUrl: this.#namedUrl, referer },
      } satisfies Job);
    });
  };

  close(): Promise<void> {
    this.#end(undefined);
    this.#stop.abort();
    this.#jobs.end();
    return this.#running;
  }

  #end(cause: unknown): void {
    this.#ended ??= new DownloadError(
      'ABORTED',
      cause instanceof Error ? cause.message : 'interrupted',
      cause,
    );
    for (const resolve of this.#pending) resolve({ error: this.#ended });
    this.#pending.clear();
  }
}
