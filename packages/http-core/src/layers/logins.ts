import { Authenticator } from '../auth/authenticator.js';
import { MAX_CHALLENGES } from '../auth/schemes.js';
import { SKIP_MS, skipBody } from '../auth/skip-body.js';
import { WithheldReports } from '../auth/withheld.js';
import type { ClientSettings, Credentials, HttpResponse } from '../types.js';
import type { Hop, Layer, Verdict } from './travel.js';

/** Answers challenges with the credentials that may go to each hop. */
export function logins(settings: ClientSettings): Layer {
  const auth = new Authenticator(settings.auth);
  const reports = new WithheldReports(settings, auth);
  const hasAny = Boolean(settings.auth?.credentials ?? settings.auth?.hosts ?? settings.auth?.default);
  const offered = new WeakMap<Hop, Credentials>();

  async function answer(hop: Hop, response: HttpResponse, challenge: string): Promise<Verdict> {
    const { url, challenges, stranger } = hop;
    const sent = hop.ntlm ? 'NTLM' : hop.headers.get('authorization');
    if (challenges < MAX_CHALLENGES && (await auth.learn(url, challenge, sent, challenges > 0))) {
      // The answer then goes on the same connection, or through the same tunnel.
      if (response.length !== undefined || response.headers.has('transfer-encoding'))
        await skipBody(response.read, response.discard, SKIP_MS);
      return { next: { ...hop, challenges: challenges + 1 } };
    }
    if (stranger) reports.consider(hop, stranger, response);
    return undefined;
  }

  return {
    prepare(hop): void {
      const { url, named, method, headers } = hop;
      if (!(hasAny || url.username || url.password || named !== url)) return;
      hop.ntlm = undefined;
      // A typed Authorization header wins over any credentials.
      const credentials = headers.get('authorization') ? undefined : auth.credentialsFor(url, named);
      if (!credentials) return;
      offered.set(hop, credentials);
      // A login starts without the body, which a URL that is open to all would act on.
      if (auth.wantsNtlm(url) && (!hop.body || hop.challenges > 0)) hop.ntlm = credentials;
      const authorization = auth.authorization(credentials, method, url);
      if (authorization) headers.set('Authorization', authorization);
    },
    review(hop, response): Promise<Verdict> | undefined {
      const challenge =
        response.status === 401 && offered.has(hop) && response.headers.get('www-authenticate');
      if (challenge) return answer(hop, response, challenge);
      if (hop.stranger) reports.consider(hop, hop.stranger, response);
      return undefined;
    },
  };
}
