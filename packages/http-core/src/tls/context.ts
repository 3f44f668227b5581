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

export function createTlsContext(settings: TlsSettings): SecureContext {
  const { identity, shuffleCiphers, verify, minVersion, crl } = settings;
  // OpenSSL refuses the old versions at its usual security level.
  const isOld = minVersion === 'TLSv1' || minVersion === 'TLSv1.1';
  const ciphers = settings.ciphers ?? defaultCiphers() + (isOld ? ':@SECLEVEL=0' : '');
  return tls.createSecureContext({
    // Parsing a store takes longer than a handshake, so it is left out when nothing is checked.
    ca: verify === false ? [] : trustedCertificates(settings),
    cert: identity?.certificate,
    key: identity?.key,
    passphrase: identity?.passphrase,
    crl: crl?.length ? [...crl] : undefined,
    minVersion,
    ciphers: shuffleCiphers ? shuffled(ciphers) : ciphers,
  });
}
