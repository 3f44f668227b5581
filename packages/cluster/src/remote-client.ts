import { createReadStream } from 'node:fs';
import type { DocumentScan } from '@nget/crawler';
import { documentInfo } from '@nget/crawler/internal';
import type { Client } from '@nget/downloader';
import {
  type BodyConsumer,
  type ClientSettings,
  HttpError,
  type HttpRequest,
  type ResponseHead,
} from '@nget/http-core';
import { methodAfterRedirect, redirectTarget, withoutCredentials } from '@nget/http-core/internal';
import type { DocumentInfo } from '@nget/link-rewriter';
import type { Dispatcher } from './dispatcher.js';
import { type Fetched, PASSED_HEADER, type Parsing, readParsing, readReply } from './protocol.js';

type Response = Awaited<ReturnType<Client['request']>>;

/** The crawler asks for a scan at once or never. */
const MAX_KEPT_SCANS = 256;

export interface RemoteSettings extends Pick<ClientSettings, 'maxRedirects' | 'followRedirects'> {
  /** Have the workers find the links of documents, read in this way. */
  parsing?: Parsing;
}

/** Two descriptions with one key give the same links. */
function scanKey(info: DocumentInfo): string {
  const { kind, url, charset, base, classic, strictComments, fallbackCharset, ...rest } = info;
  const parsing = { classic, strictComments, fallbackCharset };
  // A way of reading that jobs do not carry leaves the document to the coordinator.
  return JSON.stringify([kind, url, charset, base, { ...readParsing(parsing), ...rest }]);
}

/** Follows redirects here, where scope is decided, and has a worker make each hop. */
export class RemoteClient implements Client {
  /** The coordinator has none of the workers' passwords and proxies, and must not reach a server itself. */
  readonly exclusive = true;
  readonly #dispatcher: Pick<Dispatcher, 'send' | 'staging'>;
  readonly #settings: RemoteSettings;
  readonly #scans = new Map<string, DocumentScan | undefined>();

  constructor(dispatcher: Pick<Dispatcher, 'send' | 'staging'>, settings: RemoteSettings) {
    this.#dispatcher = dispatcher;
    this.#settings = settings;
  }

  async request(request: HttpRequest): Promise<Response> {
    const { maxRedirects = 10, followRedirects: follows = true, parsing } = this.#settings;
    const { protocol } = request.url;
    if (protocol !== 'http:' && protocol !== 'https:')
      throw new HttpError(
        'UNSUPPORTED_SCHEME',
        `a cluster fetches only http and https URLs, not ${protocol.slice(0, -1)}`,
      );
    const headers = request.headers?.filter(([name]) => PASSED_HEADER.test(name)) ?? [];
    const namedOrigin = (request.namedUrl ?? request.url).origin;
    let { url, method = 'GET' } = request;
    let sendsBody = request.body !== undefined;
    for (let redirects = 0; ; ) {
      url = withoutCredentials(request.hsts?.upgrade(url) ?? url);
      request.onRequest?.(method, url, headers.flat());
      const hop = {
        url: url.href,
        namedOrigin,
        method,
        headers,
        sendsBody,
        follows,
        parsing: parsing && readParsing(parsing),
      };
      const fetched = readReply(await this.#dispatcher.send(hop, request.signal), url);
      const response = this.#responseOf(fetched, request);
      for (const head of fetched.heads) request.onHead?.(head);
      const target = follows ? redirectTarget(response) : undefined;
      if (!target || request.follow?.(response.url, target) === false) return response;
      response.discard();
      if (++redirects > maxRedirects)
        throw new HttpError('TOO_MANY_REDIRECTS', `more than ${maxRedirects} redirects`);
      const next = methodAfterRedirect(response.status, method);
      sendsBody &&= next === method && response.status !== 303;
      [url, method] = [target, next];
    }
  }

  /** Several downloaders may use it, so the connections are left to the coordinator. */
  close(): void {}

  scanOf(info: DocumentInfo): DocumentScan | undefined {
    const key = scanKey(info);
    const scan = this.#scans.get(key);
    this.#scans.delete(key);
    return scan;
  }

  #keep(head: ResponseHead, scan: DocumentScan | undefined): void {
    const info = documentInfo(head, false);
    if (!info || !this.#settings.parsing) return;
    const key = scanKey({ ...readParsing(this.#settings.parsing), ...info });
    // With two bodies of one URL at hand, nothing tells which of them is asked about.
    this.#scans.set(key, this.#scans.has(key) ? undefined : scan);
    if (this.#scans.size > MAX_KEPT_SCANS) this.#scans.delete(this.#scans.keys().next().value as string);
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
      if (wasRead || wasTaken) this.#keep(head, scan);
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
