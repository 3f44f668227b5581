import { createHash, randomBytes } from 'node:crypto';
import type { Credentials } from '../types.js';
import type { Challenge } from './challenges.js';

/** Strongest first. */
const HASHES = new Map([
  ['sha-512-256', 'sha512-256'],
  ['sha-256', 'sha256'],
  ['md5', 'md5'],
]);

function hashName({ params }: Challenge): string {
  return (params.get('algorithm') ?? 'md5').toLowerCase().replace(/-sess$/, '');
}

function isAnswerable({ scheme, params }: Challenge): boolean {
  return (
    scheme === 'digest' && params.has('nonce') && /(^|,)\s*auth\s*(,|$)/i.test(params.get('qop') || 'auth')
  );
}

function quote(text: string): string {
  return `"${text.replace(/["\\]/g, '\\$&')}"`;
}

/** Signs requests by RFC 7616 with the strongest of the challenges, if any can be answered. */
export function digestSigner(
  challenges: readonly Challenge[],
): ((credentials: Credentials, method: string, target: string) => string) | undefined {
  const usable = challenges.filter(isAnswerable);
  const [challenge] = [...HASHES.keys()].flatMap((name) => usable.filter((each) => hashName(each) === name));
  if (!challenge) return undefined;
  const { realm = '', nonce = '', opaque, algorithm, qop, userhash } = Object.fromEntries(challenge.params);
  const hash = (...parts: string[]): string =>
    createHash(HASHES.get(hashName(challenge)) as string)
      .update(parts.join(':'), 'latin1')
      .digest('hex');
  const session = /-sess$/i.test(algorithm ?? '');
  const cnonce = randomBytes(16).toString('hex');
  let uses = 0;
  return (credentials, method, uri) => {
    const user = Buffer.from(credentials.user).toString('latin1');
    const count = (++uses).toString(16).padStart(8, '0');
    const secret = hash(user, realm, Buffer.from(credentials.password).toString('latin1'));
    const key = session ? hash(secret, nonce, cnonce) : secret;
    const response = hash(key, nonce, ...(qop ? [count, cnonce, 'auth'] : []), hash(method, uri));
    const hidden = userhash?.toLowerCase() === 'true';
    const fields = [
      `username=${quote(hidden ? hash(user, realm) : user)}`,
      `realm=${quote(realm)}, nonce=${quote(nonce)}, uri=${quote(uri)}, response="${response}"`,
      algorithm && `algorithm=${algorithm}`,
      qop && `qop=auth, nc=${count}`,
      (qop || session) && `cnonce="${cnonce}"`,
      opaque !== undefined && `opaque=${quote(opaque)}`,
      hidden && 'userhash=true',
    ];
    return `Digest ${fields.filter(Boolean).join(', ')}`;
  };
}
