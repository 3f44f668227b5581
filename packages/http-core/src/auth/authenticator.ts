import { HttpError } from '../errors.js';
import type { AuthSettings, Credentials } from '../types.js';
import { basicAuthorization, credentialsOf } from './basic.js';
import { parseChallenges } from './challenges.js';

type Signer = (credentials: Credentials, method: string, url: URL) => string;

const MAX_ORIGINS = 10_000;

const hasTls = ({ protocol }: URL): boolean => protocol === 'https:' || protocol === 'ftps:';

/** Answers challenges, and remembers how each origin wants that done, so that it asks only once. */
export class Authenticator {
  readonly #settings: AuthSettings;
  readonly #signers = new Map<string, Signer>();

  constructor(settings: AuthSettings = {}) {
    this.#settings = settings;
  }

  /** The credentials that may go to `url`, which was reached from the URL that the user named. */
  credentialsFor(url: URL, named: URL): Credentials | undefined {
    const { credentials, hosts, default: fallback } = this.#settings;
    // Every ftps URL has the origin "null".
    const isNamed = url.protocol === named.protocol && url.host === named.host;
    const downgraded = hasTls(named) && !hasTls(url);
    const forHost = downgraded ? undefined : hosts?.get(url.hostname.toLowerCase().replace(/^\[|\]$/g, ''));
    const known = isNamed ? [credentials, forHost, fallback] : [forHost];
    const [chosen, ...others] = [
      credentialsOf(url) ?? (isNamed ? credentialsOf(named) : undefined),
      ...known,
    ].filter((each) => each !== undefined);
    if (!chosen || chosen.password) return chosen;
    // A user without a password takes it from where that user, or no user, is named.
    return { ...chosen, password: others.find(({ user }) => !user || user === chosen.user)?.password ?? '' };
  }

  /** The Authorization header, if the origin is known to want one. */
  authorization(credentials: Credentials, method: string, url: URL): string | undefined {
    const signer =
      this.#signers.get(url.origin) ?? (this.#settings.preemptive ? basicAuthorization : undefined);
    return signer?.(credentials, method, url);
  }

  /**
   * Takes in a WWW-Authenticate header. Returns whether asking again can help, given what was `sent`
   * and whether that was already an answer to this request's own challenge.
   */
  async learn(url: URL, header: string, sent: string | undefined, answered: boolean): Promise<boolean> {
    const challenges = parseChallenges(header);
    const offers = (wanted: string): boolean => challenges.some(({ scheme }) => scheme === wanted);
    const digest = offers('digest') ? (await import('./digest.js')).digestSigner(challenges) : undefined;
    const signer = digest ?? (offers('basic') ? basicAuthorization : undefined);
    if (!signer && offers('ntlm')) {
      throw new HttpError('AUTH_FAILED', 'the server takes only NTLM logins, which are not supported');
    }
    if (!signer) return false;
    if (this.#signers.size >= MAX_ORIGINS) this.#signers.clear();
    this.#signers.set(url.origin, signer);
    if (!digest) return !sent?.startsWith('Basic ');
    return !answered || challenges.some(({ params }) => params.get('stale')?.toLowerCase() === 'true');
  }
}
