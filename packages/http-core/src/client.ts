import { setMaxListeners } from 'node:events';
import { HttpError } from './errors.js';
import type { RawResponse } from './exchange.js';
import { Pool } from './pool.js';
import { methodAfterRedirect, redirectTarget } from './redirect.js';
import { RequestHeaders } from './request-headers.js';
import type { ClientSettings, HttpRequest, HttpResponse, ResponseHead } from './types.js';

/** Turns requests into responses over connections that it keeps open until `close`. */
export class HttpClient {
  readonly #settings: ClientSettings;
  readonly #headers: RequestHeaders;
  readonly #pool: Pool;

  constructor(settings: ClientSettings = {}) {
    this.#settings = settings;
    this.#headers = RequestHeaders.defaults(settings);
    this.#pool = new Pool(settings);
  }

  /** Resolves at the head of the final response, whatever its status. */
  async request(request: HttpRequest): Promise<HttpResponse> {
    const { maxRedirects = 10, followRedirects = true } = this.#settings;
    let { url, method = 'GET' } = request;
    if (url.protocol !== 'http:' && url.protocol !== 'https:') {
      throw new HttpError('UNSUPPORTED_SCHEME', `${url.protocol} URLs are not supported`);
    }
    // Many requests may share a signal, and Node would print a warning from the eleventh on.
    if (request.signal) setMaxListeners(0, request.signal);
    for (let redirects = 0; ; redirects++) {
      const raw = await this.#send(request, url, method);
      try {
        const head = { ...raw.head, url: withoutCredentials(url) };
        request.onHead?.(head);
        const target = followRedirects ? redirectTarget(head) : undefined;
        if (!target) return await this.#toResponse(head, raw, request.signal);
        if (redirects >= maxRedirects) {
          throw new HttpError('TOO_MANY_REDIRECTS', `more than ${maxRedirects} redirects`);
        }
        url = target;
        method = methodAfterRedirect(head.status, method);
      } catch (error) {
        raw.body.cancel();
        throw error;
      }
      raw.body.cancel();
    }
  }

  close(): void {
    this.#pool.close();
  }

  #send(request: HttpRequest, url: URL, method: string): Promise<RawResponse> {
    const headers = this.#headers.with(request.headers);
    if (url.origin !== (request.namedUrl ?? request.url).origin) headers.dropOriginBound();
    const readMs = this.#settings.timeouts?.readMs;
    return this.#pool.send({ url, method, headers: headers.flatten(), readMs, signal: request.signal });
  }

  async #toResponse(head: ResponseHead, raw: RawResponse, signal?: AbortSignal): Promise<HttpResponse> {
    const encoded = raw.framing !== 0 && head.headers.has('content-encoding');
    const body =
      encoded && this.#settings.compression !== false
        ? await (await import('./decode.js')).decodeBody(head, raw.body)
        : raw.body;
    const decoded = body !== raw.body;
    return {
      ...head,
      length: typeof raw.framing === 'number' && !decoded ? raw.framing : undefined,
      decoded,
      read: (consume) => (decoded && signal ? body.readUnlessAborted(consume, signal) : body.read(consume)),
      discard: () => body.cancel(),
    };
  }
}

export function withoutCredentials(url: URL): URL {
  if (!url.username && !url.password) return url;
  const bare = new URL(url);
  bare.username = '';
  bare.password = '';
  return bare;
}
