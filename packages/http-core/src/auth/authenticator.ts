import type { AuthSettings, Credentials } from '../types.js';
import { requestTarget } from '../urls/spelling.js';
import { basicAuthorization, credentialsOf } from './basic.js';
import { parseChallenges } from './challenges.js';
import { chooseScheme, mayHelp, type Scheme } from './schemes.js';
import { isDowngrade, isTrusted } from './trust.js';

const MAX_ORIGINS = 10_000;

/** Answers challenges, and remembers how each origin wants that done, so that it asks only once. */
export class Authenticator {
  readonly #settings: AuthSettings;
  readonly #schemes = new Map<string, Scheme>();

  constructor(settings: AuthSettings = {}) {
    this.#settings = settings;
  }

  /** The credentials that may go to `url`, which was reached from the URL that the user named. */
  credentialsFor(url: URL, named: URL): Credentials | undefined {
    return this.#choose(url, named, isTrusted(url, named, this.#settings.trustedHosts));
  }

  /** Whether `url` would have got a password if it were trusted, and got none. */
  withholds(url: URL, named: URL): boolean {
    return !this.credentialsFor(url, named)?.password && this.#choose(url, named, true) !== undefined;
  }

  #choose(url: URL, named: URL, trusted: boolean): Credentials | undefined {
    const { credentials, hosts, default: fallback } = this.#settings;
    const entryOf = ({ hostname }: URL): Credentials | undefined =>
      hosts?.get(hostname.toLowerCase().replace(/^\[|\]$/g, ''));
    const own = isDowngrade(url, named) ? undefined : entryOf(url);
    const known = trusted ? [credentialsOf(named), credentials, own, entryOf(named), fallback] : [own];
    const [chosen, ...others] = [credentialsOf(url), ...known].filter((each) => each !== undefined);
    if (!chosen) return undefined;
    // A password alone takes the next user, except in a URL, where it is a token.
    const user = chosen.user || (chosen === credentials && others.find((each) => each.user)?.user) || '';
    // A user without a password takes it from where that user, or no user, is named.
    const fitting = [chosen, ...others].find((each) => each.password && (!each.user || each.user === user));
    return { user, password: fitting?.password ?? '' };
  }

  wantsNtlm(url: URL): boolean {
    return this.#schemes.get(url.origin) === 'ntlm';
  }

  /** The Authorization header, if the origin is known to want one. */
  authorization(credentials: Credentials, method: string, url: URL): string | undefined {
    const scheme =
      this.#schemes.get(url.origin) ?? (this.#settings.preemptive ? basicAuthorization : undefined);
    return scheme === 'ntlm' ? undefined : scheme?.(credentials, method, requestTarget(url));
  }

  /**
   * Takes in a WWW-Authenticate header. Returns whether asking again can help, given what was `sent`
   * and whether that was already an answer to this request's own challenge.
   */
  async learn(url: URL, header: string, sent: string | undefined, answered: boolean): Promise<boolean> {
    const challenges = parseChallenges(header);
    const scheme = await chooseScheme(challenges);
    if (!scheme) return false;
    if (this.#schemes.size >= MAX_ORIGINS) this.#schemes.clear();
    this.#schemes.set(url.origin, scheme);
    return mayHelp(scheme, challenges, sent, answered);
  }
}
