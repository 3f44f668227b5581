import { createReadStream } from 'node:fs';
import type { CrawlHooks } from '@nget/crawler';
import type { Client } from '@nget/downloader';
import {
  type Abilities,
  type BodyConsumer,
  type ClientSettings,
  type Header,
  HttpError,
  type HttpRequest,
  type ResponseHead,
  type Source,
} from '@nget/http-core';
import {
  type Hop,
  hsts,
  type Layer,
  ONE_LANE,
  redirects,
  spelled,
  travel,
  withoutCredentials,
} from '@nget/http-core/internal';
import type { Dispatcher } from './dispatcher.js';
import { takeNotes } from './notes.js';
import { type Fetched, PASSED_HEADER, type Parsing, readReply, readStaged } from './protocol.js';
import type { Scans } from './scans.js';

type Response = Awaited<ReturnType<Client['request']>>;

type Use = Parameters<NonNullable<CrawlHooks['connect']>>[1];

export interface RemoteSettings extends Pick<ClientSettings, 'maxRedirects' | 'followRedirects'> {
  /** Have the workers find the links of documents, read in this way. */
  parsing?: Parsing;
}

function passed({ headers = [] }: HttpRequest): Header[] {
  return headers.filter(([name]) => PASSED_HEADER.test(name));
}

const withoutSecrets: Layer = {
  prepare(hop): void {
    hop.headers = hop.headers.with(passed(hop.request));
    hop.url = withoutCredentials(hop.url);
  },
};

/** Follows redirects here, where scope is decided, and has a worker make each hop. */
export class RemoteClient implements Source {
  /** The coordinator has none of the workers' passwords and proxies, and must not reach a server itself. */
  readonly exclusive = true;
  readonly #dispatcher: Dispatcher;
  readonly #layers: readonly Layer[];
  readonly #follows: boolean;
  readonly #scans: Scans;
  readonly #use: Use;

  constructor(dispatcher: Dispatcher, settings: RemoteSettings, scans: Scans, use: Use) {
    this.#dispatcher = dispatcher;
    // No policy is learnt from a reply, which anyone may have written. Logins and cookies are the workers' layers.
    this.#layers = [hsts(false), withoutSecrets, redirects(settings)];
    this.#follows = settings.followRedirects !== false;
    this.#scans = scans;
    this.#use = use;
  }

  async request(request: HttpRequest): Promise<Response> {
    const { protocol } = request.url;
    if (protocol !== 'http:' && protocol !== 'https:')
      throw new HttpError(
        'UNSUPPORTED_SCHEME',
        `a cluster fetches only http and https URLs, not ${protocol.slice(0, -1)}`,
      );
    if (request.bound)
      throw new HttpError(
        'BAD_REQUEST',
        "a cluster cannot send a list's header; give it to each worker with --header",
      );
    return travel(request, this.#layers, (hop) => this.#send(hop));
  }

  abilities(): Abilities {
    return ONE_LANE;
  }

  /** Several downloaders may use it, so the connections are left to the coordinator. */
  close(): void {}

  async #send({ request, url, named, method, body }: Hop): Promise<Response> {
    const dispatcher = this.#dispatcher;
    const { outside = false, tap } = this.#use;
    const job = {
      url: spelled(url),
      namedOrigin: named.origin,
      method,
      headers: passed(request),
      sendsBody: body !== undefined,
      follows: this.#follows,
      outside,
      records: tap !== undefined,
      cookieBytes: dispatcher.cookies.length,
      parsing: outside ? undefined : this.#scans.parsing,
    };
    const reply = await dispatcher.send(job, request.signal);
    // The notes count even if the hop failed.
    const notes = readStaged(reply.notes);
    for (const [from, setCookies] of notes ? await takeNotes(dispatcher.staging, notes, tap) : []) {
      dispatcher.cookies.add(from, setCookies);
      await request.cookies?.store(new URL(from), setCookies);
    }
    const fetched = readReply(reply, url);
    for (const challenge of fetched.heads.slice(0, -1)) request.onHead?.(challenge);
    return this.#responseOf(fetched, request);
  }

  #responseOf({ heads, body, decoded, scan }: Fetched, { headers, signal, method }: HttpRequest): Response {
    const { staging } = this.#dispatcher;
    const head = heads.at(-1) as ResponseHead;
    if (body) staging.check(body);
    const path = body && staging.pathOf(body.name);
    let over = false;
    const finish = (wasRead: boolean): void => {
      if (over || !body) return;
      over = true;
      const wasTaken = !staging.remove(body.name);
      if (wasRead || wasTaken) this.#scans.keep(head, scan);
    };
    const stated = head.headers.get('content-length') ?? '';
    const statedLength = /^\d{1,15}$/.test(stated) ? Number(stated) : undefined;
    return {
      ...head,
      decoded,
      length: method === 'HEAD' ? statedLength : (body?.size ?? 0),
      // Whoever asked for a range may have to pick it out of the whole.
      stagedFile: headers?.some(([name]) => /^range$/i.test(name)) ? undefined : path,
      async read(consume: BodyConsumer): Promise<void> {
        if (!path || over) return;
        try {
          for await (const chunk of createReadStream(path, { signal })) if (!over) await consume(chunk);
          finish(true);
        } finally {
          finish(false);
        }
      },
      discard: (): void => finish(false),
    };
  }
}
