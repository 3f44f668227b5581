import { constants } from 'node:crypto';
import tls, { type SecureContext } from 'node:tls';
import type { TlsSettings } from '../types.js';
import { trustedCertificates } from './trust-store.js';

/** Names in a random order, followed by the rules that add and exclude whole classes. */
function shuffled(ciphers: string): string {
  const words = ciphers.split(':');
  const isName = (word: string): boolean => /^\w+[-_]/.test(word);
  const names = words.filter(isName).map((name) => ({ name, rank: Math.random() }));
  const order = names.sort((a, b) => a.rank - b.rank).map(({ name }) => name);
  return [...order, ...words.filter((word) => !isName(word))].join(':');
}

/** Browsers put this one first too. It costs less to decrypt than Node's first choice. */
const FASTEST = 'TLS_AES_128_GCM_SHA256';

function defaultCiphers(): string {
  const words = (tls as unknown as { DEFAULT_CIPHERS: string }).DEFAULT_CIPHERS.split(':');
  return words.sort((a, b) => Number(b === FASTEST) - Number(a === FASTEST)).join(':');
}

/** `intermediates` help to build a chain up to a trusted root, and are not trusted themselves. */
export function createTlsContext(
  settings: TlsSettings,
  intermediates: readonly string[] = [],
): SecureContext {
  const { identity, shuffleCiphers, verify, minVersion, crl, legacy } = settings;
  // OpenSSL refuses the old versions at its usual security level.
  const isOld = legacy || minVersion === 'TLSv1' || minVersion === 'TLSv1.1';
  const listed = settings.ciphers ?? defaultCiphers();
  const ciphers = isOld && !listed.includes('@SECLEVEL') ? `${listed}:@SECLEVEL=0` : listed;
  // Parsing a store takes longer than a handshake, so it is left out when nothing is checked.
  const trusted = verify === false ? [] : trustedCertificates(settings);
  const helped = intermediates.length > 0;
  return tls.createSecureContext({
    ca: helped ? [...(trusted ?? tls.rootCertificates), ...intermediates] : trusted,
    // This lets a chain end at any certificate of the store, so it must be off when that holds fetched ones.
    // Revocation lists need the chain up to its root too.
    allowPartialTrustChain: !helped && !crl?.length && Boolean(trusted?.length),
    secureOptions: legacy ? constants.SSL_OP_LEGACY_SERVER_CONNECT : undefined,
    cert: identity?.certificate,
    key: identity?.key,
    passphrase: identity?.passphrase,
    crl: crl?.length ? [...crl] : undefined,
    minVersion,
    ciphers: shuffleCiphers ? shuffled(ciphers) : ciphers,
  });
}
