import { createHash, createPrivateKey, createPublicKey, X509Certificate } from 'node:crypto';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { createSecureContext } from 'node:tls';
import type { TlsSettings } from '@nget/http-core';
import { usageError } from './errors.js';
import { readBytes, readFailure, readText } from './source.js';
import type { KeyFiles, Surroundings } from './types.js';

const MAX_BYTES = 16 * 1024 * 1024;

function label(key: keyof KeyFiles, { labels }: Surroundings): string {
  return labels?.[key] ?? key;
}

/** Turns the complaints of OpenSSL into usage errors. */
function checked<T>(what: string, step: () => T): T {
  try {
    return step();
  } catch (error) {
    const { reason, message } = error as Error & { reason?: string };
    throw usageError(`${what}: ${reason ?? message}`);
  }
}

async function readPem(path: string, kind: string, around: Surroundings): Promise<string> {
  const text = await readText(path, around, MAX_BYTES);
  if (text.includes(`${kind}-----`)) return text;
  throw usageError(`${path} holds no ${kind.toLowerCase()} in PEM format`);
}

function keyFromDer(key: Buffer, passphrase: string | undefined): string {
  for (const type of ['pkcs8', 'pkcs1', 'sec1'] as const) {
    try {
      return createPrivateKey({ key, format: 'der', type, passphrase })
        .export({ type: 'pkcs8', format: 'pem' })
        .toString();
    } catch {
      // DER does not say which of the three it is.
    }
  }
  throw new Error('it is no private key in DER format');
}

async function identityOf(files: KeyFiles, around: Surroundings): Promise<TlsSettings['identity']> {
  const {
    certificate: path,
    privateKeyPassword: passphrase,
    certificateType = 'PEM',
    privateKeyType = 'PEM',
  } = files;
  if (!path) {
    if (files.privateKey)
      throw usageError(
        `${label('privateKey', around)} needs the ${label('certificate', around)} that it belongs to`,
      );
    return undefined;
  }
  async function read(
    file: string,
    kind: string,
    type: string,
    fromDer: (der: Buffer) => string,
  ): Promise<string> {
    if (type === 'PEM') return readPem(file, kind, around);
    const der = await readBytes(file, around, MAX_BYTES);
    return checked(`cannot use ${file}`, () => fromDer(der));
  }
  const certificate = await read(path, 'CERTIFICATE', certificateType, (der) =>
    new X509Certificate(der).toString(),
  );
  const key = await read(files.privateKey ?? path, 'PRIVATE KEY', privateKeyType, (der) =>
    keyFromDer(der, passphrase),
  );
  const advice = key.includes('ENCRYPTED') ? `, which ${label('privateKeyPassword', around)} unlocks` : '';
  checked(`cannot use the certificate ${path} with its key${advice}`, () =>
    createSecureContext({ cert: certificate, key, passphrase }),
  );
  return { certificate, key, passphrase };
}

function authoritiesIn(folder: string | undefined, { cwd = '' }: Surroundings): string[] {
  if (!folder) return [];
  try {
    return readdirSync(resolve(cwd, folder))
      .map((name) => join(resolve(cwd, folder), name))
      .filter((path) => statSync(path, { throwIfNoEntry: false })?.isFile())
      .map((path) => readFileSync(path, 'latin1'))
      .filter((text) => text.includes('CERTIFICATE-----'));
  } catch (error) {
    throw readFailure(folder, error);
  }
}

async function pinsOf(text: string | undefined, around: Surroundings): Promise<string[]> {
  if (!text) return [];
  if (text.startsWith('sha256//')) {
    const pins = text.split(';').map((pin) => pin.trim().replace('sha256//', ''));
    if (pins.some((pin) => /^[A-Za-z\d+/]{43}=$/.test(pin))) return pins;
    throw usageError(`${label('pinnedKey', around)}: expected a SHA-256 digest in Base64 after sha256//`);
  }
  const bytes = await readBytes(text, around, MAX_BYTES);
  const key = checked(`${text} holds no public key`, () =>
    createPublicKey(bytes.includes('-----') ? bytes : { key: bytes, format: 'der', type: 'spki' }),
  );
  return [
    createHash('sha256')
      .update(key.export({ type: 'spki', format: 'der' }))
      .digest('base64'),
  ];
}

export async function readKeyFiles(files: KeyFiles, around: Surroundings): Promise<TlsSettings> {
  const { caCertificates = [], crlFile, ciphers } = files;
  const named = await Promise.all(caCertificates.map((path) => readPem(path, 'CERTIFICATE', around)));
  const crl = crlFile
    ? (await readPem(crlFile, 'X509 CRL', around)).match(/-----BEGIN X509 CRL.*?END X509 CRL-----/gs)
    : null;
  if (crl) checked(`cannot use ${crlFile}`, () => createSecureContext({ ca: [], crl }));
  if (ciphers)
    checked(`${label('ciphers', around)} takes a list in the notation of OpenSSL`, () =>
      createSecureContext({ ca: [], ciphers }),
    );
  return {
    ca: [...named, ...authoritiesIn(files.caDirectory, around)],
    identity: await identityOf(files, around),
    crl: crl ?? undefined,
    pins: await pinsOf(files.pinnedKey, around),
  };
}
