import type { Credentials } from '../types.js';
import { basicAuthorization } from './basic.js';
import type { Challenge } from './challenges.js';

/** Makes the header for a request, except for NTLM, which takes a conversation. */
export type Scheme = 'ntlm' | ((credentials: Credentials, method: string, target: string) => string);

/** One answer to a challenge, and room for a nonce that went stale meanwhile. */
export const MAX_CHALLENGES = 3;

/** NTLM comes last, since a proxy or a balancer on the way can break it. */
export async function chooseScheme(challenges: readonly Challenge[]): Promise<Scheme | undefined> {
  const offers = (wanted: string): boolean => challenges.some(({ scheme }) => scheme === wanted);
  const digest = offers('digest') ? (await import('./digest.js')).digestSigner(challenges) : undefined;
  return digest ?? (offers('basic') ? basicAuthorization : offers('ntlm') ? 'ntlm' : undefined);
}

/** Whether the password was right, and only the nonce too old. */
function isStale(challenges: readonly Challenge[]): boolean {
  return challenges.some(({ params }) => params.get('stale')?.toLowerCase() === 'true');
}

/** Whether to answer by `scheme` can help a refused request. `sent` is what that one showed, or `NTLM` for such a login. */
export function mayHelp(
  scheme: Scheme,
  challenges: readonly Challenge[],
  sent: string | undefined,
  answered: boolean,
): boolean {
  if (scheme === 'ntlm') return sent !== 'NTLM';
  return scheme === basicAuthorization ? !sent?.startsWith('Basic ') : !answered || isStale(challenges);
}
