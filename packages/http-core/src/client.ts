import { Pool } from './connection/pool.js';
import type { RawRequest, RawResponse } from './connection/types.js';
import { HttpError } from './errors.js';
import { cookies } from './layers/cookies.js';
import { type CodedResponse, decoding } from './layers/decoding.js';
import { headers } from './layers/headers.js';
import { hsts } from './layers/hsts.js';
import { logins } from './layers/logins.js';
import { redirects } from './layers/redirects.js';
import { type Hop, type Layer, travel } from './layers/travel.js';
import { Tapping } from './recording/tapping.js';
import { type Abilities, ONE_LANE, type Source } from './source.js';
import type { Tap } from './tap-types.js';
import { MissingIssuerError } from './tls/missing-issuer.js';
import type { ClientSettings, HttpRequest, HttpResponse } from './types.js';
import { checkUrlLength } from './urls/length.js';
import { withoutCredentials } from './urls/parts.js';

const MANY_LANES: Abilities = { ...ONE_LANE, lanes: true };

function responseOf({ head, framing, body: feed }: RawResponse, url: URL): CodedResponse {
  // Spelt out, since a spread is many times slower.
  return {
    url: withoutCredentials(url),
    status: head.status,
    statusText: head.statusText,
    headers: head.headers,
    lines: head.lines,
    length: typeof framing === 'number' ? framing : undefined,
    decoded: false,
    feed,
    read: (consume) => feed.read(consume),
    discard: () => feed.cancel(),
  };
}

/** Turns requests into responses over connections that it keeps open until `close`. */
export class HttpClient implements Source {
  readonly #settings: ClientSettings;
  readonly #pool: Pool;
  readonly #layers: readonly Layer<CodedResponse>[];

  /** With a `tap`, HTTP/2 is not offered, and a discarded body is still read, up to 16 MiB or 10 seconds. */
  constructor(settings: ClientSettings = {}, tap?: Tap) {
    this.#settings = settings;
    this.#pool = tap ? new Pool({ ...settings, http2: false }, new Tapping(tap)) : new Pool(settings);
    this.#layers = [
      hsts(settings.tls?.verify !== false),
      headers(settings),
      cookies,
      logins(settings),
      redirects(settings),
      decoding(settings.compression !== false),
    ];
  }

  /** Resolves at the head of the final response, whatever its status. */
  request(request: HttpRequest): Promise<HttpResponse> {
    return travel(request, this.#layers, this.#send);
  }

  /** Other threads would pass a tap by. */
  abilities(): Abilities {
    return this.#pool.tapping ? ONE_LANE : MANY_LANES;
  }

  /** Resolves when the tap has seen the end of each discarded body. `close` would cut them short. */
  async drained(): Promise<void> {
    await this.#pool.tapping?.drained();
  }

  close(): void {
    this.#pool.close();
  }

  readonly #send = ({
    request: { signal },
    url,
    method,
    body,
    headers,
    ntlm,
  }: Hop): Promise<CodedResponse> => {
    const { timeouts, ignoreLength, proxies } = this.#settings;
    const { protocol } = url;
    if (protocol !== 'http:' && protocol !== 'https:' && !(protocol.startsWith('ftp') && proxies?.ftp))
      throw new HttpError('UNSUPPORTED_SCHEME', `${protocol} URLs are not supported`);
    checkUrlLength(url, 'BAD_URL', 'the URL');
    const raw = {
      url,
      method,
      body,
      headers: headers.flatten(),
      readMs: timeouts?.readMs,
      ignoreLength,
      signal,
      ntlm,
    };
    return this.#pool.send(raw).then(
      (response) => responseOf(response, url),
      (error: unknown) => this.#recover(error, raw),
    );
  };

  async #recover(error: unknown, raw: RawRequest): Promise<CodedResponse> {
    if (!(error instanceof MissingIssuerError)) throw error;
    const { completeChain } = await import('./tls/complete-chain.js');
    return responseOf(
      await completeChain(error, () => this.#pool.send(raw), this.#settings, raw.signal),
      raw.url,
    );
  }
}
