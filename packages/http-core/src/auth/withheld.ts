import type { Hop } from '../layers/travel.js';
import { isBoundTo } from '../message/bound-headers.js';
import type { ClientSettings, HttpResponse, Withheld } from '../types.js';
import type { Authenticator } from './authenticator.js';
import { credentialsOf } from './basic.js';
import { isExposed } from './trust.js';

const TYPED = ['Authorization', 'Cookie'] as const;
const MAX_REFUSAL_BYTES = 2048;
/** A crawl may meet any number of hosts that want a login. */
const MAX_REPORTS = 10;

/** A web page, or a few words that no file on a disk stands behind. */
function mayBeRefusalPage({ headers, length = 0, status }: HttpResponse): boolean {
  if (status !== 200 || /^attachment/i.test(headers.get('content-disposition') ?? '')) return false;
  const type = headers.get('content-type') ?? 'text/plain';
  if (/html/i.test(type)) return true;
  const isFile = headers.has('etag') || headers.has('last-modified') || length > MAX_REFUSAL_BYTES;
  return !isFile && /^(text\/plain|application\/json)/i.test(type);
}

/** Tells of secrets that a host did not get, once for each host, and only when the reply suggests that it missed them. */
export class WithheldReports {
  readonly #settings: ClientSettings;
  readonly #auth: Authenticator;
  readonly #told = new Set<string>();

  constructor(settings: ClientSettings, auth: Authenticator) {
    this.#settings = settings;
    this.#auth = auth;
  }

  /** `stranger` is the last URL on the way that was not trusted. */
  consider(hop: Hop, stranger: URL, response: HttpResponse): void {
    const { request, named } = hop;
    const { host, origin } = stranger;
    if (!request.onWithheld || this.#told.size >= MAX_REPORTS || this.#told.has(origin)) return;
    const asked = response.status === 401 && hop.url === stranger;
    if (!asked && !this.#looksRefused(hop, response)) return;
    const bound = isBoundTo(request, stranger) ? undefined : request.bound?.headers;
    const headers = [this.#settings.headers, request.headers, bound].flatMap((each) => each ?? []);
    const secrets: Withheld['secrets'] = TYPED.filter((typed) =>
      headers.some(([name, value]) => value && name.toLowerCase() === typed.toLowerCase()),
    );
    // A .netrc is there on every run, so it says nothing of what this download needs.
    const meant = asked || credentialsOf(named) || this.#settings.auth?.credentials;
    if (meant && this.#auth.withholds(stranger, named)) secrets.unshift('password');
    if (secrets.length === 0) return;
    this.#told.add(origin);
    const unasked = !asked && secrets[0] === 'password' && !this.#settings.auth?.preemptive;
    request.onWithheld({ host, secrets, downgrade: isExposed(stranger, named), unasked });
  }

  #looksRefused({ request, named, redirects }: Hop, response: HttpResponse): boolean {
    const { status } = response;
    // Nobody expects a login to hold for a link to another site.
    if (redirects === 0 || request.url.host !== named.host) return false;
    if (status === 401 || status === 403) return true;
    if (status >= 300 && status < 400)
      return redirects >= (this.#settings.maxRedirects ?? 10) && status !== 304;
    return request.url.href === named.href && mayBeRefusalPage(response);
  }
}
