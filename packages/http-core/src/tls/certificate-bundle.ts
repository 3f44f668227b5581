import { X509Certificate } from 'node:crypto';

const PEM_BLOCK = /-----BEGIN [A-Z\d #]+-----([^-]+)-----END/g;
/** A long SEQUENCE that starts with another, as every certificate does. */
const START = /\x30(?:\x81.|\x82..)\x30/gs;
const MAX_TRIES = 64;

/** PKCS #7 holds its certificates as they are, so they can be found without reading the DER or BER around them. */
function certificatesInDer(bytes: Buffer): X509Certificate[] {
  const text = bytes.toString('latin1');
  const start = new RegExp(START);
  const found: X509Certificate[] = [];
  for (let tries = 0; tries < MAX_TRIES; tries++) {
    const at = start.exec(text)?.index;
    if (at === undefined) break;
    start.lastIndex = at + 1;
    try {
      const certificate = new X509Certificate(bytes.subarray(at));
      found.push(certificate);
      start.lastIndex = at + certificate.raw.length;
    } catch {
      // It is a part of the wrapping.
    }
  }
  return found;
}

/** The certificates in a file: one alone or a PKCS #7 bundle, as DER or PEM. */
export function certificatesIn(bytes: Buffer): X509Certificate[] {
  const blocks = [...bytes.toString('latin1').matchAll(PEM_BLOCK)];
  const decoded = blocks.map(([, base64 = '']) => Buffer.from(base64, 'base64'));
  return certificatesInDer(blocks.length > 0 ? Buffer.concat(decoded) : bytes);
}
