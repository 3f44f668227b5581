import type { ClientSettings, Header } from './types.js';

const ORIGIN_BOUND = new Set(['authorization', 'cookie', 'host']);
/** undici manages the connection and the framing, and refuses these. */
const MANAGED = new Set(['keep-alive', 'transfer-encoding', 'upgrade', 'expect']);

const ENCODINGS = 'gzip, deflate, br, zstd';

/** The headers of one request, by lower-case name. A later layer replaces an earlier one. */
export class RequestHeaders {
  readonly #byName: Map<string, Header[]>;

  static defaults(settings: ClientSettings): RequestHeaders {
    const headers = new RequestHeaders();
    headers.set('Accept', '*/*');
    headers.set('Accept-Encoding', settings.compression === false ? 'identity' : ENCODINGS);
    return headers.with(settings.headers);
  }

  constructor(from?: RequestHeaders) {
    this.#byName = new Map(from ? from.#byName : []);
  }

  with(headers: readonly Header[] = []): RequestHeaders {
    const merged = new RequestHeaders(this);
    for (const [name] of headers) merged.delete(name.toLowerCase());
    for (const header of headers) {
      const key = header[0].toLowerCase();
      if (!MANAGED.has(key)) merged.#byName.set(key, [...(merged.#byName.get(key) ?? []), header]);
    }
    return merged;
  }

  get(lowerCaseName: string): string | undefined {
    return this.#byName.get(lowerCaseName)?.[0]?.[1];
  }

  /** Adds to the cookies that the user typed, since a request has one Cookie header. */
  addCookies(cookies: string | undefined): void {
    const all = [...(this.#byName.get('cookie') ?? []).map(([, value]) => value), cookies].filter(Boolean);
    if (all.length > 0) this.set('Cookie', all.join('; '));
  }

  set(name: string, value: string): void {
    this.#byName.set(name.toLowerCase(), [[name, value]]);
  }

  delete(lowerCaseName: string): void {
    this.#byName.delete(lowerCaseName);
  }

  /** Removes what may go only to the origin that the user named. */
  dropOriginBound(): void {
    for (const name of ORIGIN_BOUND) this.delete(name);
  }

  flatten(): string[] {
    const flat: string[] = [];
    for (const headers of this.#byName.values()) for (const [name, value] of headers) flat.push(name, value);
    return flat;
  }
}
