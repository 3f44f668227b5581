import tls, { type SecureContext } from 'node:tls';
import { trustedCertificates } from './trust-store.js';
import type { TlsSettings } from './types.js';

/** Names in a random order, followed by the rules that add and exclude whole classes. */
function shuffled(ciphers: string): string {
  const words = ciphers.split(':');
  const isName = (word: string): boolean => /^\w+[-_]/.test(word);
  const names = words.filter(isName).map((name) => ({ name, rank: Math.random() }));
  const order = names.sort((a, b) => a.rank - b.rank).map(({ name }) => name);
  return [...order, ...words.filter((word) => !isName(word))].join(':');
}

export function createTlsContext(settings: TlsSettings): SecureContext {
  const { identity, shuffleCiphers, verify, minVersion, crl } = settings;
  const { DEFAULT_CIPHERS } = tls as unknown as { DEFAULT_CIPHERS: string };
  // OpenSSL refuses the old versions at its usual security level.
  const isOld = minVersion === 'TLSv1' || minVersion === 'TLSv1.1';
  const ciphers = settings.ciphers ?? (isOld ? `${DEFAULT_CIPHERS}:@SECLEVEL=0` : undefined);
  return tls.createSecureContext({
    // Parsing a store takes longer than a handshake, so it is left out when nothing is checked.
    ca: verify === false ? [] : trustedCertificates(settings),
    cert: identity?.certificate,
    key: identity?.key,
    passphrase: identity?.passphrase,
    crl: crl?.length ? [...crl] : undefined,
    minVersion,
    ciphers: shuffleCiphers ? shuffled(ciphers ?? DEFAULT_CIPHERS) : ciphers,
  });
}
