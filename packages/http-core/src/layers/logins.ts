import { Authenticator } from '../auth/authenticator.js';
import type { AuthSettings, Credentials } from '../types.js';
import type { Hop, Layer, Verdict } from './travel.js';

/** One answer to a challenge, and room for a nonce that went stale meanwhile. */
const MAX_CHALLENGES = 3;

/** Answers challenges with the credentials that may go to each hop. */
export function logins(settings: AuthSettings = {}): Layer {
  const auth = new Authenticator(settings);
  const hasAny = Boolean(settings.credentials ?? settings.hosts ?? settings.default);
  const offered = new WeakMap<Hop, Credentials>();
  return {
    prepare(hop): void {
      const { url, named, method, headers } = hop;
      // A typed Authorization header wins over any credentials.
      if (!(hasAny || url.username || url.password || named !== url) || headers.get('authorization')) return;
      const credentials = auth.credentialsFor(url, named);
      if (!credentials) return;
      offered.set(hop, credentials);
      const authorization = auth.authorization(credentials, method, url);
      if (authorization) headers.set('Authorization', authorization);
    },
    review(hop, { status, headers }): Promise<Verdict> | undefined {
      const { url, challenges } = hop;
      const challenge = status === 401 && offered.has(hop) && headers.get('www-authenticate');
      if (!challenge || challenges >= MAX_CHALLENGES) return undefined;
      return auth
        .learn(url, challenge, hop.headers.get('authorization'), challenges > 0)
        .then((helps) => (helps ? { next: { ...hop, challenges: challenges + 1 } } : undefined));
    },
  };
}
