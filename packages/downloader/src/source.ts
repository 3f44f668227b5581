import type { Header, HttpRequest, HttpResponse, ResponseHead } from '@nget/http-core';
import type { RunContext } from './context.js';
import { StatusError } from './retry.js';
import type { Job } from './types.js';
import { rangeHeaders, type Version } from './version.js';

/** Makes the requests of one job, and turns error statuses into errors. */
export class Source {
  readonly url: URL;
  readonly method: string;
  /** Whether the body may be asked for in pieces. Cleared when the server gets that wrong. */
  ranges: boolean;
  /** The user's own Range header makes a part of the remote file the whole download. */
  readonly userRange: boolean;
  /** The URLs that answered the latest request. */
  hops: URL[] = [];
  /** Whether the latest response is a redirect that the job's guide would not follow. */
  declined = false;
  readonly #job: Job;
  readonly #context: RunContext;
  readonly #onHead: (head: ResponseHead) => void;

  constructor(job: Job, context: RunContext, onHead: (head: ResponseHead) => void) {
    const { method = 'GET', body, saveHeaders, http } = context.settings;
    this.url = job.url;
    this.method = job.discovered ? 'GET' : method;
    this.userRange = http?.headers?.some(([name]) => name.toLowerCase() === 'range') ?? false;
    this.ranges = this.method === 'GET' && !(body && !job.discovered) && !saveHeaders && !this.userRange;
    this.#job = job;
    this.#context = context;
    this.#onHead = (head: ResponseHead): void => {
      this.hops.push(head.url);
      onHead(head);
    };
  }

  get namedUrl(): URL {
    return this.#job.discovered?.namedUrl ?? this.url;
  }

  /** Asks for the file from its start; as a range if that is to show whether chunks can follow. */
  async first(inChunks = this.#context.connectionsPerJob > 1): Promise<HttpResponse> {
    if (inChunks && this.ranges && !this.#context.settings.dryRun) {
      const response = await this.range(0, this.#context.settings.chunkSize);
      // An empty file has no first byte.
      if (response.status !== 416) return response;
      response.discard();
    }
    return this.#request(undefined);
  }

  /** Resolves for a 416 too. */
  range(start: number, end?: number, version?: Version): Promise<HttpResponse> {
    return this.#request(rangeHeaders(start, end, version));
  }

  async #request(range: Header[] | undefined): Promise<HttpResponse> {
    const { client, cookies, settings, signal } = this.#context;
    const { discovered, guide } = this.#job;
    const follow: HttpRequest['follow'] = (from, to) => {
      this.declined = guide?.follow(from, to) === false;
      return !this.declined;
    };
    this.hops = [];
    const response = await client.request({
      url: this.url,
      namedUrl: this.namedUrl,
      method: this.method,
      body: discovered ? undefined : settings.body,
      headers: discovered?.referer ? [['Referer', discovered.referer], ...(range ?? [])] : range,
      cookies,
      signal,
      follow,
      onHead: this.#onHead,
    });
    const { status } = response;
    if (status < 300 || this.declined || settings.acceptAnyStatus || (range && status === 416))
      return response;
    response.discard();
    throw new StatusError(response);
  }
}
