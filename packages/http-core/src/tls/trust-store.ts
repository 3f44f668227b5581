import { readFileSync } from 'node:fs';
import tls from 'node:tls';
import type { TlsSettings } from '../types.js';

/** Where Debian, Red Hat, SUSE, and Alpine, macOS and the BSDs keep their certificates. */
const SYSTEM_BUNDLES = [
  '/etc/ssl/certs/ca-certificates.crt',
  '/etc/pki/tls/certs/ca-bundle.crt',
  '/etc/ssl/ca-bundle.pem',
  '/etc/ssl/cert.pem',
];

function readFirst(paths: readonly string[]): string[] {
  for (const path of paths) {
    try {
      return [readFileSync(path, 'latin1')];
    } catch {
      // Each system has one of them at most.
    }
  }
  return [];
}

/** The certificates to trust, as PEM, or undefined for Node's default. */
export function trustedCertificates({ ca = [], systemCa }: TlsSettings): string[] | undefined {
  if (!systemCa) return ca.length > 0 ? [...tls.rootCertificates, ...ca] : undefined;
  const { bundle, extra, platform = process.platform } = systemCa;
  // Later releases of Node can read the stores of Windows and macOS, which are not files.
  const { getCACertificates } = tls as { getCACertificates?: (type: 'system') => string[] };
  const native = bundle || platform === 'linux' ? [] : (getCACertificates?.('system') ?? []);
  const stored = readFirst(bundle ? [bundle] : SYSTEM_BUNDLES);
  const base = bundle || stored.length > 0 ? stored : tls.rootCertificates;
  return [...base, ...native, ...readFirst(extra ? [extra] : []), ...ca];
}
