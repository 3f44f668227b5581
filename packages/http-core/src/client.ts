import { Authenticator } from './auth/authenticator.js';
import { transferCodings } from './coding-names.js';
import { HttpError } from './errors.js';
import type { RawResponse } from './exchange.js';
import { Pool } from './pool.js';
import { methodAfterRedirect, redirectTarget } from './redirect.js';
import { RequestHeaders } from './request-headers.js';
import { forEachHeader } from './response-head.js';
import { isFtp } from './schemes.js';
import { Tapping } from './tap.js';
import type { Tap } from './tap-types.js';
import type { ClientSettings, HttpRequest, HttpResponse, RequestBody, ResponseHead } from './types.js';
import { checkUrlLength } from './url-length.js';

/** One answer to a challenge, and room for a nonce that went stale meanwhile. */
const MAX_CHALLENGES = 3;
/** Browsers keep fewer than 200 for a whole site. */
const MAX_COOKIES_PER_RESPONSE = 5000;

/** One request on the way to the final response. */
interface Hop {
  url: URL;
  method: string;
  body: RequestBody | undefined;
  /** How many challenges of this URL were answered. */
  challenges: number;
}

/** Turns requests into responses over connections that it keeps open until `close`. */
export class HttpClient {
  readonly #settings: ClientSettings;
  readonly #headers: RequestHeaders;
  readonly #pool: Pool;
  readonly #auth: Authenticator;

  /** With a `tap`, HTTP/2 is not offered, and a discarded body is still read, up to 16 MiB or 10 seconds. */
  constructor(settings: ClientSettings = {}, tap?: Tap) {
    this.#settings = settings;
    this.#headers = RequestHeaders.defaults(settings);
    this.#pool = tap ? new Pool({ ...settings, http2: false }, new Tapping(tap)) : new Pool(settings);
    this.#auth = new Authenticator(settings.auth);
  }

  /** Resolves at the head of the final response, whatever its status. */
  async request(request: HttpRequest): Promise<HttpResponse> {
    const { maxRedirects = 10, followRedirects = true, timeouts, ignoreLength, tls } = this.#settings;
    const { protocol } = request.url;
    if (
      protocol !== 'http:' &&
      protocol !== 'https:' &&
      !(protocol === 'ftp:' && this.#settings.proxies?.ftp)
    ) {
      throw new HttpError('UNSUPPORTED_SCHEME', `${protocol} URLs are not supported`);
    }
    checkUrlLength(request.url, 'BAD_URL', 'the URL');
    const secured = (url: URL): URL => request.hsts?.upgrade(url) ?? url;
    const named = secured(request.namedUrl ?? request.url);
    let hop: Hop = {
      url: secured(request.url),
      method: request.method ?? 'GET',
      body: request.body,
      challenges: 0,
    };
    for (let redirects = 0; ; ) {
      const { url } = hop;
      const headers = this.#headersFor(request, hop, named);
      // A typed Authorization header wins over any credentials.
      const credentials = headers.get('authorization') ? undefined : this.#auth.credentialsFor(url, named);
      const authorization = credentials && this.#auth.authorization(credentials, hop.method, url);
      if (authorization) headers.set('Authorization', authorization);
      const flat = headers.flatten();
      request.onRequest?.(hop.method, url, flat);
      const raw = await this.#pool.send({
        url,
        method: hop.method,
        body: hop.body,
        headers: flat,
        readMs: timeouts?.readMs,
        ignoreLength,
        signal: request.signal,
      });
      try {
        // Spelt out here and below, since a spread is many times slower.
        const { status, statusText, headers: fields, lines } = raw.head;
        const head = { status, statusText, headers: fields, lines, url: withoutCredentials(url) };
        request.onHead?.(head);
        if (head.headers.has('set-cookie')) await request.cookies?.store(head.url, setCookiesOf(head));
        const policy =
          url.protocol === 'https:' && tls?.verify !== false && head.headers.get('strict-transport-security');
        if (policy) request.hsts?.store(head.url, policy);
        const challenge = credentials && head.status === 401 && head.headers.get('www-authenticate');
        const mayAnswer = challenge && hop.challenges < MAX_CHALLENGES;
        if (mayAnswer && (await this.#auth.learn(url, challenge, authorization, hop.challenges > 0))) {
          hop = { ...hop, challenges: hop.challenges + 1 };
        } else {
          const target = followRedirects
            ? redirectTarget(head, request.toFtp !== undefined || isFtp(url))
            : undefined;
          if (!target || request.follow?.(head.url, target) === false)
            return await this.#toResponse(head, raw, request.signal);
          if (++redirects > maxRedirects) {
            throw new HttpError('TOO_MANY_REDIRECTS', `more than ${maxRedirects} redirects`);
          }
          const method = methodAfterRedirect(head.status, hop.method);
          if (request.toFtp && isFtp(target)) {
            raw.body.cancel();
            return await request.toFtp(target, method);
          }
          const body = method === hop.method && head.status !== 303 ? hop.body : undefined;
          hop = { url: secured(target), method, body, challenges: 0 };
        }
      } catch (error) {
        raw.body.cancel();
        throw error;
      }
      raw.body.cancel();
    }
  }

  /** Resolves when the tap has seen the end of each discarded body. `close` would cut them short. */
  async drained(): Promise<void> {
    await this.#pool.tapping?.drained();
  }

  close(): void {
    this.#pool.close();
  }

  #headersFor(request: HttpRequest, { url, body }: Hop, named: URL): RequestHeaders {
    const headers = this.#headers.with(request.headers);
    if (url.origin !== named.origin) headers.dropOriginBound();
    headers.addCookies(request.cookies?.headerFor(url));
    if (body) {
      if (!headers.get('content-type')) headers.set('Content-Type', body.type);
      headers.set('Content-Length', String(body.length));
    } else if (request.body) {
      headers.delete('content-type');
      headers.delete('content-length');
    }
    return headers;
  }

  async #toResponse(head: ResponseHead, raw: RawResponse, signal?: AbortSignal): Promise<HttpResponse> {
    const codings = raw.framing === 0 ? [] : transferCodings(head);
    const encoded = raw.framing !== 0 && head.headers.has('content-encoding');
    // Transfer codings are no part of the file, so they are undone even when compression is off.
    const content =
      codings.length > 0 ? (await import('./codings/decode.js')).undoCodings(codings, raw.body) : raw.body;
    const body =
      encoded && this.#settings.compression !== false
        ? await (await import('./codings/decode.js')).decodeContent(head, content)
        : content;
    const asSent = body === raw.body;
    return {
      status: head.status,
      statusText: head.statusText,
      headers: head.headers,
      lines: head.lines,
      url: head.url,
      length: typeof raw.framing === 'number' && asSent ? raw.framing : undefined,
      decoded: body !== content,
      read: (consume) => (!asSent && signal ? body.readUnlessAborted(consume, signal) : body.read(consume)),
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

/** These cannot be joined by commas, which their dates hold. */
function setCookiesOf({ lines }: ResponseHead): string[] {
  const values: string[] = [];
  forEachHeader(lines, (name, value) => name === 'set-cookie' && values.push(value));
  if (values.length > MAX_COOKIES_PER_RESPONSE) {
    throw new HttpError(
      'BAD_RESPONSE',
      `the response sets more than the limit of ${MAX_COOKIES_PER_RESPONSE} cookies`,
    );
  }
  return values;
}
