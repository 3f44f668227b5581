import { X509Certificate } from 'node:crypto';
import { HttpError } from '../errors.js';
import type { ClientSettings } from '../types.js';
import { withoutCredentials } from '../urls/parts.js';
import { certificatesIn } from './certificate-bundle.js';
import { fetchIssuer } from './fetch-issuer.js';
import { MissingIssuerError, unknownIssuer } from './missing-issuer.js';

const MAX_INTERMEDIATES = 4;
const MAX_POINTERS = 2;

function pointersOf({ infoAccess = '' }: X509Certificate): URL[] {
  return [...infoAccess.matchAll(/^CA Issuers - URI:(http:\/\/.+)$/gim)]
    .flatMap(([, text = '']) => URL.parse(text) ?? [])
    .slice(0, MAX_POINTERS)
    .map(withoutCredentials);
}

/** OpenSSL goes by names and key identifiers, not by the signature, when it takes a certificate for a root. */
function isRoot(certificate: X509Certificate): boolean {
  return certificate.subject === certificate.issuer || certificate.checkIssued(certificate);
}

function issuersOf(subject: X509Certificate, candidates: readonly X509Certificate[]): X509Certificate[] {
  return candidates.filter((each) => each.ca && subject.checkIssued(each) && subject.verify(each.publicKey));
}

function refusal(gap: MissingIssuerError, reason: string): HttpError {
  return new HttpError(
    'TLS_UNVERIFIED',
    `the certificate of ${gap.authority} is not trusted: ${reason}`,
    gap.cause,
  );
}

/** The intermediate that continues a chain. `fetched` gathers what came, as a bundle may hold the next one too. */
async function nextIntermediate(
  gap: MissingIssuerError,
  fetched: X509Certificate[],
  settings: ClientSettings,
  signal: AbortSignal | undefined,
): Promise<X509Certificate> {
  const last = new X509Certificate(gap.last);
  const name = JSON.stringify(/^CN=(.*)$/m.exec(last.issuer)?.[1] ?? last.issuer ?? '');
  let reason = unknownIssuer(`its issuer ${name}`);
  let issuers = issuersOf(last, fetched);
  for (const url of pointersOf(last)) {
    if (issuers.length > 0) break;
    let failure = 'the reply does not hold that certificate';
    try {
      fetched.push(...certificatesIn(await fetchIssuer(url, settings, signal)));
    } catch (error) {
      signal?.throwIfAborted();
      failure = (error as Error).message;
    }
    issuers = issuersOf(last, fetched);
    reason = `the server omits the intermediate or root ${name}, and fetching it from ${url.href} failed: ${failure}`;
  }
  const intermediate = issuers.find((each) => !isRoot(each));
  if (intermediate) return intermediate;
  throw refusal(gap, issuers.length > 0 ? `its chain ends at the unknown authority ${name}` : reason);
}

/**
 * Fetches the intermediates that a server left out (RFC 5280, 4.2.2.1), and tries `again` after each.
 * They gain no trust by this: every try is a new handshake, which must verify up to a trusted root.
 */
export async function completeChain<T>(
  first: MissingIssuerError,
  again: () => Promise<T>,
  settings: ClientSettings,
  signal: AbortSignal | undefined,
): Promise<T> {
  const fetched: X509Certificate[] = [];
  let gap = first;
  for (let count = 0; count < MAX_INTERMEDIATES; count++) {
    gap.supply((await nextIntermediate(gap, fetched, settings, signal)).toString());
    try {
      return await again();
    } catch (error) {
      if (!(error instanceof MissingIssuerError)) throw error;
      gap = error;
    }
  }
  throw refusal(gap, `${MAX_INTERMEDIATES} fetched intermediates lead to no trusted authority`);
}
