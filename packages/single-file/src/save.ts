import { statSync } from 'node:fs';
import {
  type Client,
  DownloadError,
  type DownloadEvent,
  type DownloadResult,
  type Job,
} from '@nget/downloader';
import { runJobs } from '@nget/downloader/internal';
import { type BodyConsumer, HttpClient, type HttpRequest, type HttpResponse } from '@nget/http-core';
import { webClient } from './client.js';
import { inlineDocument } from './document.js';
import { checkDecoded, Fetcher } from './fetcher.js';
import { largerThan, MAX_MARKUP_BYTES, MAX_PAGE_BYTES } from './limits.js';
import { Page } from './page.js';
import { isHtml, resourceOf, typeOf } from './resource.js';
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

/** Answers for a page with the single file, which the downloader then names and writes like any other body. */
class InliningClient implements Client {
  readonly #client: Client;
  readonly #settings: SingleFileSettings;
  readonly #hooks: SingleFileHooks;
  /** By job id. */
  readonly #missing = new Map<number, string[]>();
  /** The job whose body is being read: there is one at a time. */
  #id = 0;
  #file: string | undefined;
  #listenerFailure: { error: unknown } | undefined;

  constructor(settings: SingleFileSettings, hooks: SingleFileHooks) {
    this.#client = webClient(hooks.client ?? new HttpClient(settings.http), settings.rateLimit);
    this.#settings = settings;
    this.#hooks = hooks;
  }

  async request(request: HttpRequest): Promise<HttpResponse> {
    const response = await this.#client.request(request);
    const { status, headers } = response;
    const forced = this.#settings.naming?.forceHtml?.some((pattern) => pattern.test(request.url.href));
    if (status === 204 || !(forced || isHtml(typeOf(response)))) return response;
    if (status === 206 || status === 416) {
      // The downloader then drops any part that it holds, and asks for the whole.
      response.discard();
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
      read: async (consume: BodyConsumer): Promise<void> => consume(await this.#inline(request, response)),
    };
  }

  close(): void {
    this.#client.close();
  }

  readonly onEvent = (event: DownloadEvent): void => {
    if (this.#listenerFailure) throw this.#listenerFailure.error;
    if (event.type === 'start') {
      this.#id = event.id;
      this.#file = event.file;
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

  /** The old file may hold what is missing now. */
  #noteMissing(id: number, missing: string[]): void {
    const file = this.#file === '-' || this.#settings.inPlace ? undefined : this.#file;
    const old = file === undefined ? undefined : statSync(file, { throwIfNoEntry: false });
    if (old?.isFile() && old.size > 0)
      throw new DownloadError(
        'OTHER',
        `kept the old ${file}, since the new one would lack ${namesOf(missing)}`,
      );
    this.#missing.set(id, missing);
  }

  async #inline(request: HttpRequest, response: HttpResponse): Promise<Buffer> {
    const id = this.#id;
    const resource = resourceOf(response, await readPage(checkDecoded(response)));
    const fetcher = new Fetcher(this.#settings, this.#client, request, (event) =>
      this.#emit({ ...event, id }),
    );
    const page = new Page(fetcher, (code, message) => this.#emit({ type: 'failure', code, message }));
    try {
      const type = isHtml(resource.type) ? resource.type : 'text/html';
      const { base, naming } = this.#settings;
      const text = await inlineDocument(
        { ...resource, type },
        { page, parents: [], isSrcdoc: false },
        { base, fallbackCharset: naming?.charset },
      );
      const bytes = Buffer.from(text);
      if (bytes.length > MAX_PAGE_BYTES)
        throw new DownloadError('OTHER', `the page is ${largerThan(MAX_PAGE_BYTES)}`);
      if (page.missing.size > 0) this.#noteMissing(id, [...page.missing]);
      return bytes;
    } finally {
      await fetcher.close();
    }
  }
}

/**
 * Saves each job that is an HTML page as one file with all that it embeds, and any other as it is. Results arrive as
 * `finish` events. It rejects only with what `jobs` or the event listener throws.
 */
export async function saveSingleFiles(
  jobs: Iterable<Job> | AsyncIterable<Job>,
  settings: SingleFileSettings = {},
  hooks: SingleFileHooks = {},
): Promise<void> {
  const client = new InliningClient(settings, hooks);
  const naming = { ...settings.naming, adjustExtension: settings.naming?.adjustExtension ?? 'pages' };
  // One page at a time bounds the memory, and leaves all the connections to its resources.
  await runJobs(
    jobs,
    { ...settings, naming, concurrency: 1, rateLimit: undefined },
    { ...hooks, client, onEvent: client.onEvent },
  );
}
