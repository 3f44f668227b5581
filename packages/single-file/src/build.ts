import type { PageAnswer, PageBuilder, PageRequest } from '@nget/crawler';
import { sentBy } from '@nget/crawler/internal';
import { DownloadError } from '@nget/downloader';
import type { HttpRequest } from '@nget/http-core';
import { exactUrl, standardSpelling, withoutCredentials, withoutFragment } from '@nget/http-core/internal';
import { findLinks } from '@nget/link-rewriter';
import type { Fetch, Outcome } from './fetcher.js';
import { isHtml, type Resource } from './resource.js';
import type { SingleFileSettings } from './types.js';

const MAX_HOPS = 5;

/** Fetches each URL once, for the browser and then for the file. */
export function fetchingOnce(fetch: Fetch): Fetch {
  const outcomes = new Map<string, Promise<Outcome>>();
  return async (url, from, job) => {
    if (job?.sent && job.sent.method !== 'GET') return fetch(url, from, job);
    const pending = outcomes.get(url.href) ?? fetch(url, from, job);
    outcomes.set(url.href, pending);
    const outcome = await pending;
    if (outcome && 'url' in outcome) outcomes.set(outcome.url, pending);
    else if (outcome?.error.code === 'ABORTED') outcomes.delete(url.href);
    return outcome;
  };
}

/** By the URL that a browser asks for, the one that a document wrote. */
type Spellings = Map<string, string>;

function noteSpellings({ url, type, charset, bytes }: Resource, spellings: Spellings): void {
  const kind = isHtml(type) ? 'html' : type === 'text/css' ? 'css' : undefined;
  if (!kind) return;
  for (const link of findLinks(bytes, { kind, url, charset }).links)
    if (link.url.includes("'")) spellings.set(standardSpelling(link.url), link.url);
}

function answerOf({ type, charset, bytes, headers }: Resource): PageAnswer {
  const full = charset ? `${type}; charset=${charset}` : type;
  return { status: 200, headers: new Map([...(headers ?? []), ['content-type', full]]), body: bytes };
}

/** The page of the same origin that a script sends the reader on to, as to that of a language. */
async function successorOf(
  from: Resource,
  to: string | undefined,
  fetch: Fetch,
): Promise<Resource | undefined> {
  const url = URL.parse(withoutFragment(to ?? ''));
  if (url?.origin !== new URL(from.url).origin || url.href === from.url) return undefined;
  const outcome = await fetch(url, from.url);
  return outcome && 'bytes' in outcome && isHtml(outcome.type) ? outcome : undefined;
}

/** A page as its scripts leave it, and without them. */
export async function buildPage(
  builder: PageBuilder,
  page: Resource,
  request: HttpRequest,
  fetch: Fetch,
  { http, waitMs, rateLimit }: SingleFileSettings,
): Promise<Resource> {
  const isPaced = (): boolean => Boolean(waitMs || rateLimit);
  const over = new AbortController();
  const spellings: Spellings = new Map();
  const ask = async (asked: PageRequest): Promise<PageAnswer | undefined> => {
    const href = withoutFragment(withoutCredentials(new URL(asked.url)));
    const url = exactUrl(spellings.get(href) ?? href);
    // Data that never ends must not keep the connection from the file's own parts.
    const signal = asked.kind === 'data' ? over.signal : undefined;
    const outcome = await fetch(url, page.url, { sent: sentBy(asked, http), signal });
    if (!outcome) return undefined;
    if ('error' in outcome)
      return outcome.status ? { status: outcome.status, headers: new Map() } : undefined;
    noteSpellings(outcome, spellings);
    const moved = outcome.url !== url.href && asked.method === 'GET';
    return moved ? { status: 302, headers: new Map([['location', outcome.url]]) } : answerOf(outcome);
  };
  try {
    let shown = { url: page.url + request.url.hash, resource: page };
    for (let hops = 0; ; hops++) {
      const { url, resource } = shown;
      noteSpellings(resource, spellings);
      const answer = answerOf(isHtml(resource.type) ? resource : { ...resource, type: 'text/html' });
      const order = { url, page: answer, cookies: request.cookies, snapshot: true, ask, isPaced };
      const { frames, departures } = await builder.build(order);
      const next = hops < MAX_HOPS ? await successorOf(resource, departures.at(-1), fetch) : undefined;
      if (!next)
        return {
          url: page.url,
          type: 'text/html',
          charset: 'utf-8',
          bytes: Buffer.from(frames[0]?.html ?? ''),
        };
      shown = { url: next.url, resource: next };
    }
  } catch (error) {
    throw new DownloadError('OTHER', `cannot render it: ${(error as Error).message}`, error);
  } finally {
    over.abort();
  }
}
