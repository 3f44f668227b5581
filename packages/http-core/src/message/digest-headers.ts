import type { ResponseHead } from '../types.js';

export interface Digest {
  algorithm: 'sha512' | 'sha256' | 'sha1' | 'md5';
  hex: string;
}

/** Strongest first, with the size of each digest. */
const ALGORITHMS: readonly [name: string, algorithm: Digest['algorithm'], bytes: number][] = [
  ['sha-512', 'sha512', 64],
  ['sha-256', 'sha256', 32],
  ['sha', 'sha1', 20],
  ['md5', 'md5', 16],
];

/** RFC 9530 puts the Base64 between colons, and RFC 3230 does not. Some servers send hex. */
const MEMBER = /(?:^|,)\s*([\w-]+)\s*=\s*[:"]?([\w+/=-]+)/g;

function strongestIn(header: string): Digest | undefined {
  const members = [...header.matchAll(MEMBER)];
  for (const [name, algorithm, bytes] of ALGORITHMS) {
    const value = members.find((member) => member[1]?.toLowerCase() === name)?.[2] ?? '';
    const digest = Buffer.from(value, value.length === 2 * bytes ? 'hex' : 'base64');
    if (digest.length === bytes) return { algorithm, hex: digest.toString('hex') };
  }
  return undefined;
}

/** The digest that a response gives for the whole file, with its content codings still on. */
export function statedDigest({ status, headers }: ResponseHead, method: string): Digest | undefined {
  // Content-Digest covers this body alone. The others cover the resource, which only a GET is sure to hold.
  const ofBody = status === 200 && method !== 'HEAD' ? headers.get('content-digest') : undefined;
  const isFile = method === 'GET' && (status === 200 || status === 206);
  const ofFile = isFile ? (headers.get('repr-digest') ?? headers.get('digest')) : undefined;
  if ((ofBody ?? ofFile) === undefined) return undefined;
  return strongestIn(`${ofFile ?? ''},${ofBody ?? ''}`);
}
