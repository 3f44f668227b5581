import type { TlsSettings } from '@nget/http-core';
import type { RunContext } from '../context.js';
import { readText } from '../input/source.js';
import { usageError } from '../input-error.js';
import type { Options } from '../options/table.js';

const MAX_PEM_BYTES = 16 * 1024 * 1024;

async function readPem(path: string, label: string, context: RunContext): Promise<string> {
  const text = await readText(path, context, MAX_PEM_BYTES);
  if (text.includes(`${label}-----`)) return text;
  throw usageError(`${path} holds no ${label.toLowerCase()} in PEM format`);
}

async function identityOf(options: Options, context: RunContext): Promise<TlsSettings['identity']> {
  const { certificate: path, privateKey, privateKeyPassword: passphrase } = options;
  if (!path) {
    if (privateKey) throw usageError('--private-key needs the --certificate that it belongs to');
    return undefined;
  }
  const certificate = await readPem(path, 'CERTIFICATE', context);
  const key = await readPem(privateKey ?? path, 'PRIVATE KEY', context);
  const { createSecureContext } = await import('node:tls');
  try {
    createSecureContext({ cert: certificate, key, passphrase });
  } catch (error) {
    const { reason, message } = error as Error & { reason?: string };
    const advice = key.includes('ENCRYPTED') ? '; --private-key-password unlocks the key' : '';
    throw usageError(`cannot use the certificate ${path} with its key: ${reason ?? message}${advice}`);
  }
  return { certificate, key, passphrase };
}

export async function tlsSettings(options: Options, context: RunContext): Promise<TlsSettings> {
  const { SSL_CERT_FILE, NODE_EXTRA_CA_CERTS } = context.env;
  return {
    verify: !options.noCheckCertificate,
    ca: await Promise.all((options.caCertificate ?? []).map((path) => readPem(path, 'CERTIFICATE', context))),
    systemCa: { bundle: SSL_CERT_FILE || undefined, extra: NODE_EXTRA_CA_CERTS || undefined },
    identity: await identityOf(options, context),
    shuffleCiphers: options.randomTlsFingerprint,
  };
}
