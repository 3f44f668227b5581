import { statSync } from 'node:fs';
import {
  type Client,
  DownloadError,
  type DownloadEvent,
  type DownloaderSettings,
  type DownloadResult,
} from '@nget/downloader';
import { type BodyConsumer, HttpClient, type HttpRequest, type HttpResponse } from '@nget/http-core';
import { webClient } from './client.js';
import { inlineDocument } from './document.js';
import { checkDecoded, type Fetch, Fetcher } from './fetcher.js';
import { largerThan, MAX_MARKUP_BYTES, MAX_PAGE_BYTES } from './limits.js';
import { Page } from './page.js';
import { isHtml, type Resource, resourceOf, typeOf } from './resource.js';
import type { SingleFileEvent, SingleFileHooks, SingleFileSettings } from './types.js';

const MAX_NAMED_MISSING = 3;

async function readPage(response: HttpResponse): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  await response.read((chunk: Buffer): undefined => {
    size += chunk.length;
    if (size > MAX_MARKUP_BYTES)
      throw new DownloadError('OTHER', `the page is ${largerThan(MAX_MARKUP_BYTES)}`);
    chunks.push(Buffer.from(chunk));
  });
  return Buffer.concat(chunks);
}

function namesOf(missing: readonly string[]): string {
  const more = missing.length - MAX_NAMED_MISSING;
  return missing.slice(0, MAX_NAMED_MISSING).join(', ') + (more > 0 ? ` and ${more} more` : '');
}

function incomplete(result: DownloadResult, missing: readonly string[]): DownloadResult {
  const verb = result.file === undefined ? 'it would be saved' : 'saved, but';
  return {
    ...result,
    outcome: 'failed',
    error: { code: 'OTHER', message: `${verb} without ${namesOf(missing)}` },
  };
}

/** That bounds the memory, and leaves all the connections to the page's resources. The client limits the rate. */
export function onePageAtATime<T extends DownloaderSettings>(settings: T): T {
  const naming = { ...settings.naming, adjustExtension: settings.naming?.adjustExtension ?? 'pages' };
  return { ...settings, naming, concurrency: 1, rateLimit: undefined };
}

/** What the pages of a crawl share. */
export interface Site {
  isStart(url: URL): boolean;
  /** Goes around the fetching of one page's resources. */
  around(fetch: Fetch, page: HttpRequest): Fetch;
  /** Gets each page as it came, and as it is passed on. */
  onPage(page: Resource, bytes: Buffer): void;
}

/**
 * Answers for a page with the single file, which the downloader then names and writes like any other body. The page
 * is whatever `hooks.client` answers with, so it need not be the server's own bytes.
 */
export class InliningClient implements Client {
  readonly #site: Site | undefined;
  readonly #client: Client;
  readonly #settings: SingleFileSettings;
  readonly #hooks: SingleFileHooks;
  /** By job id. */
  readonly #missing = new Map<number, string[]>();
  /** The job whose body is being read: there is one at a time. */
  #id = 0;
  #file: string | undefined;
  /** The body being read goes to no output, as when a crawl only wants its links. */
  #unsaved = false;
  #listenerFailure: { error: unknown } | undefined;

  constructor(settings: SingleFileSettings, hooks: SingleFileHooks, site?: Site) {
    this.#site = site;
    this.#client = webClient(hooks.client ?? new HttpClient(settings.http), settings.rateLimit);
    this.#settings = settings;
    this.#hooks = hooks;
  }

  async request(request: HttpRequest): Promise<HttpResponse> {
    this.#unsaved = false;
    const response = await this.#client.request(request);
    const { status, headers } = response;
    const forced = this.#settings.naming?.forceHtml?.some((pattern) => pattern.test(request.url.href));
    if (status === 204 || !(forced || isHtml(typeOf(response)))) return response;
    if (status === 206 || status === 416) {
      response.discard();
      // To the downloader this is a server that ignores ranges, so the part that it holds gives way.
      const whole = request.headers?.filter(([name]) => !/^(if-)?range$/i.test(name));
      if (whole?.length !== request.headers?.length) return this.request({ ...request, headers: whole });
      throw new DownloadError('BAD_RANGE', 'a single file cannot be made from a range of a page');
    }
    // The server's validators, digests and length are not those of the file.
    const kept = [...headers].filter(
      ([name]) => !/^(etag|last-modified|content-length|(\w+-)?digest)$/.test(name),
    );
    return {
      ...response,
      headers: new Map([...kept, ['content-type', 'text/html']]),
      length: undefined,
      read: async (consume: BodyConsumer): Promise<void> => {
        const page = resourceOf(response, await readPage(checkDecoded(response)));
        const asItCame = this.#site && this.#unsaved && !this.#hooks.builder;
        const { source, bytes } = asItCame
          ? { source: page, bytes: page.bytes }
          : await this.#inline(request, page);
        this.#site?.onPage(source, bytes);
        await consume(bytes);
      },
    };
  }

  close(): void {
    this.#client.close();
  }

  readonly onEvent = (event: DownloadEvent): void => {
    if (this.#listenerFailure) throw this.#listenerFailure.error;
    if (event.type === 'response' || event.type === 'start') this.#id = event.id;
    if (event.type === 'start') {
      this.#file = event.file;
      this.#unsaved = event.file === undefined && this.#settings.concatenateTo === undefined;
    }
    const missing = event.type === 'finish' && !event.result.error && this.#missing.get(event.id);
    this.#hooks.onEvent?.(missing ? { ...event, result: incomplete(event.result, missing) } : event);
  };

  /** What the listener throws ends the page, and then, through `onEvent`, the run. */
  #emit(event: SingleFileEvent): void {
    try {
      this.#hooks.onEvent?.(event);
    } catch (error) {
      this.#listenerFailure ??= { error };
      throw error;
    }
  }

  /** The old file may hold what is missing now. A crawl replaces it all the same, or it would end at this page. */
  #noteMissing(id: number, missing: string[]): void {
    const file = this.#file === '-' || this.#settings.inPlace || this.#site ? undefined : this.#file;
    const old = file === undefined ? undefined : statSync(file, { throwIfNoEntry: false });
    if (old?.isFile() && old.size > 0)
      throw new DownloadError(
        'OTHER',
        `kept the old ${file}, since the new one would lack ${namesOf(missing)}`,
      );
    this.#missing.set(id, missing);
  }

  /** `source` is what the file was made from. */
  async #inline(request: HttpRequest, served: Resource): Promise<{ source: Resource; bytes: Buffer }> {
    const id = this.#id;
    const fetcher = new Fetcher(this.#settings, this.#client, request, (event) =>
      this.#emit({ ...event, id }),
    );
    const { builder } = this.#hooks;
    const building = builder && (await import('./build.js'));
    const shared = this.#site?.around(fetcher.fetch, request) ?? fetcher.fetch;
    const fetch = building ? building.fetchingOnce(shared) : shared;
    const page = new Page(fetch, (code, message) =>
      this.#emit({ type: 'failure', code, message, partOf: id }),
    );
    try {
      const resource = building
        ? await building.buildPage(builder, served, request, fetch, this.#settings)
        : served;
      if (this.#site && this.#unsaved) return { source: resource, bytes: resource.bytes };
      const type = isHtml(resource.type) ? resource.type : 'text/html';
      const { naming } = this.#settings;
      const base = this.#site?.isStart(request.url) === false ? undefined : this.#settings.base;
      const text = await inlineDocument(
        { ...resource, type },
        { page, parents: [], isSrcdoc: false },
        { base, fallbackCharset: naming?.charset },
      );
      const bytes = Buffer.from(text);
      if (bytes.length > MAX_PAGE_BYTES)
        throw new DownloadError('OTHER', `the page is ${largerThan(MAX_PAGE_BYTES)}`);
      if (page.missing.size > 0) this.#noteMissing(id, [...page.missing]);
      return { source: resource, bytes };
    } finally {
      await fetcher.close();
    }
  }
}
