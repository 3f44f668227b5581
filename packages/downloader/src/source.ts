import type { Header, HttpRequest, HttpResponse, ResponseHead } from '@nget/http-core';
import { isFtp } from '@nget/http-core/internal';
import type { RunContext } from './context.js';
import { Mirrors } from './mirrors.js';
import { badRange, mayBePart, rangeHeaders, rangeStart, type Version, versionOf } from './plan/version.js';
import { type Retries, StatusError } from './retry.js';
import { skipping } from './transfer/overlap.js';
import type { Job } from './types.js';
import { wrongSize } from './verify/verifier.js';

type Observers = Pick<HttpRequest, 'onHead' | 'onRequest'>;

/** What servers answer that do not know HEAD. */
const HEAD_REFUSALS = [405, 500, 501];

export function methodOf(job: Job, { settings }: RunContext): string {
  return job.discovered ? 'GET' : (settings.method ?? 'GET');
}

/** Makes the requests of one job, and turns error statuses into errors. */
export class Source {
  readonly mirrors: Mirrors;
  readonly method: string;
  /** Whether the body may be asked for in pieces. */
  readonly resumable: boolean;
  /** The user asked for a part of the remote file, which is then the whole download. */
  readonly userRange: boolean;
  /** The URLs that answered the latest request. */
  hops: URL[] = [];
  /** Whether the latest response holds nothing to save, such as a redirect that the guide would not follow. */
  declined = false;
  /** The failure that the latest response stands for, if its body is to be saved all the same. */
  failure: StatusError | undefined;
  readonly #job: Job;
  readonly #context: RunContext;
  readonly #retries: Retries;
  readonly #observers: Observers;

  constructor(job: Job, context: RunContext, retries: Retries, observers: Observers) {
    const { body, saveHeaders, startAt, http } = context.settings;
    this.mirrors = new Mirrors([job.url, ...(job.mirrors ?? [])]);
    this.method = methodOf(job, context);
    this.userRange = Boolean(startAt || http?.headers?.some(([name]) => name.toLowerCase() === 'range'));
    this.resumable = this.method === 'GET' && !(body && !job.discovered) && !saveHeaders && !this.userRange;
    this.#job = job;
    this.#context = context;
    this.#retries = retries;
    const onHead = (head: ResponseHead): void => {
      this.hops.push(head.url);
      observers.onHead?.(head);
    };
    this.#observers = { onRequest: observers.onRequest, onHead };
  }

  get namedUrl(): URL {
    return this.#job.discovered?.namedUrl ?? this.#job.url;
  }

  get url(): URL {
    return this.mirrors.current;
  }

  /** Mirrors have validators of their own; where checksums vouch for the mix, only the size must agree. */
  versionOf(response: HttpResponse): Version {
    const { mirrors, checksum, pieces, size } = this.#job;
    const version = versionOf(response);
    // The range that the user asked for is the whole of the output.
    if (this.userRange && response.status === 206) version.total = response.length;
    const { total = size } = version;
    if (size !== undefined && total !== size && response.status < 300) throw wrongSize(total as number, size);
    return mirrors?.length && (checksum || pieces) ? { total } : version;
  }

  /** The URLs that chunks may come from, the current one first. */
  get chunkUrls(): URL[] {
    const { checksum, pieces } = this.#job;
    const mixes = (checksum || pieces) && !this.mirrors.solo;
    return this.mirrors.urls.filter(
      (url, index) => index === 0 || (mixes && url.protocol.startsWith('http')),
    );
  }

  /**
   * Asks for the file from its start; as a range if that is to show whether chunks can follow.
   * With `conditions`, it resolves for a 304 too.
   */
  async first(
    inChunks = this.#context.connectionsPerJob > 1,
    conditions: Header[] = [],
  ): Promise<HttpResponse> {
    const { dryRun, chunkSize, startAt } = this.#context.settings;
    const expected = conditions.length > 0 ? [304] : [];
    if (startAt) return this.#from(startAt, conditions, expected);
    if (inChunks && this.resumable && !dryRun && !isFtp(this.url)) {
      const response = await this.#request(
        [...rangeHeaders(0, chunkSize), ...conditions],
        [416, ...expected],
      );
      // An empty file has no first byte.
      if (response.status !== 416 && !mayBePart(response, chunkSize)) return response;
      response.discard();
    }
    return this.#request(conditions, expected);
  }

  /** Resolves for a 416 too. With a `version`, the server may send all of any other. */
  range(start: number, end?: number, version?: Version): Promise<HttpResponse> {
    return this.#request(rangeHeaders(start, end, version), [416], this.method, false);
  }

  /** Undefined if the server does not know HEAD. */
  async head(): Promise<HttpResponse | undefined> {
    const response = await this.#request([['Accept-Encoding', 'identity']], HEAD_REFUSALS, 'HEAD', false);
    response.discard();
    return HEAD_REFUSALS.includes(response.status) ? undefined : response;
  }

  /** The file without its first `start` bytes, wherever the server chooses to begin. */
  async #from(start: number, conditions: Header[], expected: number[]): Promise<HttpResponse> {
    const response = await this.#request([...rangeHeaders(start), ...conditions], [416, ...expected]);
    this.declined ||= response.status === 416;
    if (response.status !== 200 && response.status !== 206) return response;
    const isRange = response.status === 206 || response.headers.has('content-range');
    const first = isRange ? rangeStart(response, start) : 0;
    if (first === undefined) {
      response.discard();
      throw badRange();
    }
    const { total } = versionOf(isRange ? { ...response, status: 206 } : response);
    return {
      ...response,
      length: total === undefined ? undefined : Math.max(0, total - start),
      read: (consume) => response.read(skipping(start - first, Buffer.alloc(0), consume)),
    };
  }

  async #request(
    headers: Header[],
    expected: number[],
    method = this.method,
    whole = true,
  ): Promise<HttpResponse> {
    const { client, cookies, hsts, settings, signal } = this.#context;
    const { discovered, guide } = this.#job;
    const follow: HttpRequest['follow'] = (from, to) => {
      this.declined = guide?.follow(from, to) === false;
      return !this.declined;
    };
    this.hops = [];
    this.failure = undefined;
    const response = await client.request({
      url: this.url,
      namedUrl: this.namedUrl,
      method,
      body: discovered || method !== this.method ? undefined : settings.body,
      headers: discovered?.referer ? [['Referer', discovered.referer], ...headers] : headers,
      cookies,
      hsts,
      signal,
      follow,
      onHead: this.#observers.onHead,
      onRequest: this.#observers.onRequest,
    });
    const { status } = response;
    // A refusal over FTP has no body, and would leave an empty file.
    const hasBody = !isFtp(response.url);
    if (status < 300 || this.declined || (settings.acceptAnyStatus && hasBody) || expected.includes(status))
      return response;
    const error = new StatusError(response);
    if (settings.saveErrors && hasBody && whole && status >= 400 && !this.#retries.wouldRetry(error)) {
      this.failure = error;
      return response;
    }
    response.discard();
    throw error;
  }
}
