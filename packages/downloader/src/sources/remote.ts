import type { Abilities, Header, HttpRequest, HttpResponse, ResponseHead } from '@nget/http-core';
import { statedDigest } from '@nget/http-core/internal';
import type { RunContext } from '../context.js';
import { badRange, mayBePart, rangeHeaders, rangeStart, type Version, versionOf } from '../plan/version.js';
import { type Retries, StatusError } from '../queue/retry.js';
import { skipping } from '../transfer/overlap.js';
import type { Checksum, Job, Response } from '../types.js';
import { wrongSize } from '../verify/verifier.js';
import { Mirrors } from './mirrors.js';

type Observers = Pick<HttpRequest, 'onHead' | 'onRequest'>;

/** What servers answer that do not know HEAD. */
const HEAD_REFUSALS = [405, 500, 501];

function asksForRange([name]: Header): boolean {
  return name.toLowerCase() === 'range';
}

export function methodOf(job: Job, { settings }: RunContext): string {
  return job.discovered ? (job.sent?.method ?? 'GET') : (settings.method ?? 'GET');
}

/** The file on the server: makes the requests of one job, and turns error statuses into errors. */
export class Remote {
  readonly job: Job;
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
  readonly #context: RunContext;
  readonly #retries: Retries;
  readonly #observers: Observers;

  constructor(job: Job, context: RunContext, retries: Retries, observers: Observers) {
    const { body, saveHeaders, startAt, http } = context.settings;
    this.mirrors = new Mirrors(job.mirrors ? [job.url, ...job.mirrors] : [job.url]);
    this.method = methodOf(job, context);
    this.userRange = Boolean(startAt || http?.headers?.some(asksForRange) || job.headers?.some(asksForRange));
    this.resumable =
      context.source.abilities(job.url).ranges &&
      this.method === 'GET' &&
      !(body && !job.discovered) &&
      !saveHeaders &&
      !this.userRange;
    this.job = job;
    this.#context = context;
    this.#retries = retries;
    const onHead = (head: ResponseHead): void => {
      this.hops.push(head.url);
      observers.onHead?.(head);
    };
    this.#observers = { onRequest: observers.onRequest, onHead };
  }

  get namedUrl(): URL {
    return this.job.discovered?.namedUrl ?? this.job.url;
  }

  get bound(): HttpRequest['bound'] {
    const { url, mirrors, headers } = this.job;
    if (!headers) return undefined;
    return { origins: [url, ...(mirrors ?? [])].map(({ origin }) => origin), headers };
  }

  get url(): URL {
    return this.mirrors.current;
  }

  get can(): Abilities {
    return this.#context.source.abilities(this.url);
  }

  /** How many connections may fetch it at once. */
  get lanes(): number {
    const { connectionsPerJob } = this.#context;
    return connectionsPerJob > 1 && this.resumable && this.can.lanes ? connectionsPerJob : 1;
  }

  /** The server's own checksum of what is saved. A body that is decoded is held to it on the way. */
  checksumIn(response: HttpResponse): Checksum | undefined {
    return this.userRange || response.decoded ? undefined : statedDigest(response, this.method);
  }

  headToSave({ url, lines }: HttpResponse): Buffer | undefined {
    const { settings, source } = this.#context;
    if (!settings.saveHeaders || !source.abilities(url).messages) return undefined;
    const { headerLineEnd: end = '\n' } = settings;
    return Buffer.from(lines.join(end) + end + end, 'latin1');
  }

  /** Mirrors have validators of their own; where checksums vouch for the mix, only the size must agree. */
  versionOf(response: HttpResponse): Version {
    const { mirrors, checksum, pieces, size } = this.job;
    const version = versionOf(response);
    // The range that the user asked for is the whole of the output.
    if (this.userRange && response.status === 206) version.total = response.length;
    const { total = size } = version;
    if (size !== undefined && total !== size && response.status < 300) {
      response.discard();
      throw wrongSize(total as number, size);
    }
    return mirrors?.length && (checksum || pieces) ? { total } : version;
  }

  /** The URLs that chunks may come from, the current one first. */
  get chunkUrls(): URL[] {
    const { checksum, pieces } = this.job;
    const mixes = (checksum || pieces) && !this.mirrors.solo;
    return this.mirrors.urls.filter(
      (url, index) => index === 0 || (mixes && this.#context.source.abilities(url).lanes),
    );
  }

  /**
   * Asks for the file from its start; as a range if that is to show whether chunks can follow.
   * With `conditions`, it resolves for a 304 too.
   */
  first(inChunks = this.lanes > 1, conditions: Header[] = []): Promise<Response> {
    const { dryRun, startAt } = this.#context.settings;
    const expected = conditions.length > 0 ? [304] : [];
    if (startAt) return this.#from(startAt, conditions, expected);
    return inChunks && !dryRun ? this.#firstChunk(conditions, expected) : this.#request(conditions, expected);
  }

  /** Resolves for a 416 too. With a `version`, the server may send all of any other. */
  range(start: number, end?: number, version?: Version): Promise<Response> {
    return this.#request(rangeHeaders(start, end, version), [416], this.method, false);
  }

  /** Undefined if the server does not know HEAD. */
  async head(): Promise<HttpResponse | undefined> {
    const response = await this.#request([['Accept-Encoding', 'identity']], HEAD_REFUSALS, 'HEAD', false);
    response.discard();
    return HEAD_REFUSALS.includes(response.status) ? undefined : response;
  }

  async #firstChunk(conditions: Header[], expected: number[]): Promise<Response> {
    const { chunkSize } = this.#context.settings;
    const response = await this.#request([...rangeHeaders(0, chunkSize), ...conditions], [416, ...expected]);
    // An empty file has no first byte.
    if (response.status !== 416 && !mayBePart(response, chunkSize)) return response;
    response.discard();
    return this.#request(conditions, expected);
  }

  /** The file without its first `start` bytes, wherever the server chooses to begin. */
  async #from(start: number, conditions: Header[], expected: number[]): Promise<Response> {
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

  /** Keeps to `url` if it answers. Otherwise a retry starts with the job's own again. */
  async #fallBack(url: URL, ask: () => Promise<Response>): Promise<Response> {
    this.mirrors.urls[0] = url;
    try {
      return await ask();
    } catch (error) {
      this.mirrors.urls[0] = this.job.url;
      throw error;
    }
  }

  async #request(
    headers: Header[],
    expected: number[],
    method = this.method,
    whole = true,
  ): Promise<Response> {
    const { source, cookies, hsts, settings, signal } = this.#context;
    const { discovered, guide, sent, signal: own } = this.job;
    const all = sent ? [...sent.headers, ...headers] : headers;
    const follow: HttpRequest['follow'] = (from, to, status) => {
      this.declined = guide?.follow(from, to, status) === false;
      return !this.declined;
    };
    this.hops = [];
    this.failure = undefined;
    const response = await source.request({
      url: this.url,
      namedUrl: this.namedUrl,
      bound: this.bound,
      method,
      body: method !== this.method ? undefined : discovered ? sent?.body : settings.body,
      headers: discovered?.referer ? [['Referer', discovered.referer], ...all] : all,
      cookies,
      hsts,
      signal: own ? AbortSignal.any([signal, own]) : signal,
      follow,
      toFtp: undefined,
      onHead: this.#observers.onHead,
      onRequest: this.#observers.onRequest,
      onWithheld: this.#context.onWithheld,
    });
    const { status } = response;
    if (status < 300 || this.declined || expected.includes(status)) return response;
    if (this.job.fallbackUrl && status >= 400 && this.url === this.job.url) {
      response.discard();
      return this.#fallBack(this.job.fallbackUrl, () => this.#request(headers, expected, method, whole));
    }
    // A refusal without a body would leave an empty file.
    const hasBody = source.abilities(response.url).messages;
    if (settings.acceptAnyStatus && hasBody) return response;
    const error = new StatusError(response);
    if (settings.saveErrors && hasBody && whole && status >= 400 && !this.#retries.wouldRetry(error)) {
      this.failure = error;
      return response;
    }
    response.discard();
    throw error;
  }
}
