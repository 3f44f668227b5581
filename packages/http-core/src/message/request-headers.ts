import type { Header } from '../types.js';

const ORIGIN_BOUND = ['authorization', 'cookie', 'host'];
/** The connection and the framing are not the user's to manage. */
const MANAGED = new Set(['keep-alive', 'transfer-encoding', 'upgrade', 'expect']);

interface Field {
  /** The name in lower case. */
  key: string;
  name: string;
  value: string;
}

/** The headers of one request. Copies share their fields until one changes, as most requests have the same. */
export class RequestHeaders {
  #fields: readonly Field[];
  #flat: readonly string[] | undefined;

  constructor(fields: readonly Field[] = [], flat?: readonly string[]) {
    this.#fields = fields;
    this.#flat = flat;
  }

  /** A copy in which `headers` take the place of those with their names. */
  with(headers: readonly Header[] | undefined): RequestHeaders {
    if (!headers?.length) return new RequestHeaders(this.#fields, this.flatten());
    const added = headers.map(([name, value]): Field => ({ key: name.toLowerCase(), name, value }));
    const kept = this.#fields.filter(({ key }) => !added.some((field) => field.key === key));
    return new RequestHeaders(kept.concat(added.filter(({ key }) => !MANAGED.has(key))));
  }

  get(lowerCaseName: string): string | undefined {
    for (const { key, value } of this.#fields) if (key === lowerCaseName) return value;
    return undefined;
  }

  /** Adds to the cookies that the user typed, since a request has one Cookie header. */
  addCookies(cookies: string | undefined): void {
    if (!cookies && this.get('cookie') === undefined) return;
    const typed = this.#fields.filter(({ key }) => key === 'cookie').map(({ value }) => value);
    const all = [...typed, cookies].filter(Boolean);
    if (all.length > 0) this.set('Cookie', all.join('; '));
  }

  set(name: string, value: string): void {
    const key = name.toLowerCase();
    const at = this.#fields.findIndex((field) => field.key === key);
    this.delete(key);
    this.#fields = this.#fields.toSpliced(at === -1 ? Infinity : at, 0, { key, name, value });
  }

  delete(lowerCaseName: string): void {
    this.#fields = this.#fields.filter(({ key }) => key !== lowerCaseName);
    this.#flat = undefined;
  }

  /** Removes what may go only to the origin that the user named. */
  dropOriginBound(): void {
    for (const name of ORIGIN_BOUND) this.delete(name);
  }

  /** Names and values in turn. */
  flatten(): readonly string[] {
    if (this.#flat) return this.#flat;
    const flat: string[] = [];
    for (const { name, value } of this.#fields) flat.push(name, value);
    this.#flat = flat;
    return flat;
  }
}
