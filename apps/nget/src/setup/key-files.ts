import { createHash, createPrivateKey, createPublicKey, X509Certificate } from 'node:crypto';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { createSecureContext } from 'node:tls';
import type { TlsSettings } from '@nget/http-core';
import type { RunContext } from '../context.js';
import { readBytes, readFailure, readText } from '../input/source.js';
import { usageError } from '../input-error.js';
import type { Options } from '../options/table.js';

const MAX_BYTES = 16 * 1024 * 1024;

/** Turns the complaints of OpenSSL into usage errors. */
function checked<T>(what: string, step: () => T): T {
  try {
    return step();
  } catch (error) {
    const { reason, message } = error as Error & { reason?: string };
    throw usageError(`${what}: ${reason ?? message}`);
  }
}

async function readPem(path: string, label: string, context: RunContext): Promise<string> {
  const text = await readText(path, context, MAX_BYTES);
  if (text.includes(`${label}-----`)) return text;
  throw usageError(`${path} holds no ${label.toLowerCase()} in PEM format`);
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

async function identityOf(options: Options, context: RunContext): Promise<TlsSettings['identity']> {
  const {
    certificate: path,
    privateKeyPassword: passphrase,
    certificateType = 'PEM',
    privateKeyType = 'PEM',
  } = options;
  if (!path) {
    if (options.privateKey) throw usageError('--private-key needs the --certificate that it belongs to');
    return undefined;
  }
  async function read(
    file: string,
    label: string,
    type: string,
    fromDer: (der: Buffer) => string,
  ): Promise<string> {
    if (type === 'PEM') return readPem(file, label, context);
    const der = await readBytes(file, context, MAX_BYTES);
    return checked(`cannot use ${file}`, () => fromDer(der));
  }
  const certificate = await read(path, 'CERTIFICATE', certificateType, (der) =>
    new X509Certificate(der).toString(),
  );
  const key = await read(options.privateKey ?? path, 'PRIVATE KEY', privateKeyType, (der) =>
    keyFromDer(der, passphrase),
  );
  const advice = key.includes('ENCRYPTED') ? ', which --private-key-password unlocks' : '';
  checked(`cannot use the certificate ${path} with its key${advice}`, () =>
    createSecureContext({ cert: certificate, key, passphrase }),
  );
  return { certificate, key, passphrase };
}

function authoritiesIn(folder: string | undefined, { cwd }: RunContext): string[] {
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

async function pinsOf(text: string | undefined, context: RunContext): Promise<string[]> {
  if (!text) return [];
  if (text.startsWith('sha256//')) {
    const pins = text.split(';').map((pin) => pin.trim().replace('sha256//', ''));
    if (pins.some((pin) => /^[A-Za-z\d+/]{43}=$/.test(pin))) return pins;
    throw usageError('--pinnedpubkey: expected a SHA-256 digest in Base64 after sha256//');
  }
  const bytes = await readBytes(text, context, MAX_BYTES);
  const key = checked(`${text} holds no public key`, () =>
    createPublicKey(bytes.includes('-----') ? bytes : { key: bytes, format: 'der', type: 'spki' }),
  );
  return [
    createHash('sha256')
      .update(key.export({ type: 'spki', format: 'der' }))
      .digest('base64'),
  ];
}

/** Reads and checks what the options name, so that a fault shows before any request. */
export async function readKeyFiles(options: Options, context: RunContext): Promise<TlsSettings> {
  const { caCertificate = [], crlFile, ciphers } = options;
  const named = await Promise.all(caCertificate.map((path) => readPem(path, 'CERTIFICATE', context)));
  const crl = crlFile
    ? (await readPem(crlFile, 'X509 CRL', context)).match(/-----BEGIN X509 CRL.*?END X509 CRL-----/gs)
    : null;
  if (crl) checked(`cannot use ${crlFile}`, () => createSecureContext({ ca: [], crl }));
  if (ciphers)
    checked('--ciphers takes a list in the notation of OpenSSL', () =>
      createSecureContext({ ca: [], ciphers }),
    );
  return {
    ca: [...named, ...authoritiesIn(options.caDirectory, context)],
    identity: await identityOf(options, context),
    crl: crl ?? undefined,
    pins: await pinsOf(options.pinnedpubkey, context),
  };
}
