import { createHmac, randomBytes } from 'node:crypto';
import { HttpError } from '../errors.js';
import type { Credentials } from '../types.js';
import { md4 } from './md4.js';

// The messages and names are those of MS-NLMP. Only version 2 responses are made: the older ones give the password away.

const SIGNATURE = Buffer.from('NTLMSSP\0', 'latin1');
const UNICODE = 0x1;
const OEM = 0x2;
const TARGET_INFO = 0x80_0000;
/** Also: name the target, NTLM, always sign, extended session security. */
const OUR_FLAGS = UNICODE | OEM | 0x4 | 0x200 | 0x8000 | 0x8_0000;
const TIMESTAMP_PAIR = 7;
/** From 1601, where Windows starts counting, to 1970. */
const EPOCH_MS = 11_644_473_600_000n;
/** The machine's real name is nobody's business. */
const WORKSTATION = 'WORKSTATION';
const MAX_FIELD_BYTES = 0xffff;

interface NtlmChallenge {
  flags: number;
  nonce: Buffer;
  targetInfo: Buffer;
}

const wide = (text: string): Buffer => Buffer.from(text, 'utf16le');
const hmac = (key: Buffer, ...parts: Buffer[]): Buffer =>
  createHmac('md5', key).update(Buffer.concat(parts)).digest();
const headerOf = (message: Buffer): string => `NTLM ${message.toString('base64')}`;

function malformed(): HttpError {
  return new HttpError('AUTH_FAILED', 'the NTLM challenge is malformed');
}

function blankMessage(type: number, length: number): Buffer {
  const message = Buffer.alloc(length);
  message.writeUInt32LE(type, SIGNATURE.copy(message));
  return message;
}

/** The header value that opens a login. */
export function ntlmOpening(): string {
  const message = blankMessage(1, 32);
  message.writeUInt32LE(OUR_FLAGS, 12);
  return headerOf(message);
}

function parseChallenge(message: Buffer): NtlmChallenge {
  if (message.length < 32 || !message.subarray(0, 12).equals(blankMessage(2, 12))) throw malformed();
  const flags = message.readUInt32LE(20);
  const length = flags & TARGET_INFO && message.length >= 48 ? message.readUInt16LE(40) : 0;
  const start = length && message.readUInt32LE(44);
  if (start + length > message.length) throw malformed();
  return { flags, nonce: message.subarray(24, 32), targetInfo: message.subarray(start, start + length) };
}

function serverTime(pairs: Buffer): Buffer | undefined {
  for (let at = 0; at + 12 <= pairs.length; at += 4 + pairs.readUInt16LE(at + 2))
    if (pairs.readUInt16LE(at) === TIMESTAMP_PAIR) return pairs.subarray(at + 4, at + 12);
  return undefined;
}

function ownTime(): Buffer {
  const time = Buffer.alloc(8);
  time.writeBigUInt64LE((BigInt(Date.now()) + EPOCH_MS) * 10_000n);
  return time;
}

/** Windows maps one character to one, so ß stays. */
function upperCase(text: string): string {
  return text.replace(/./gs, (letter) => (letter.toUpperCase().length === 1 ? letter.toUpperCase() : letter));
}

function authenticateMessage(flags: number, fields: readonly Buffer[]): Buffer {
  const head = blankMessage(3, 64);
  let offset = head.length;
  for (const [index, { length }] of fields.entries()) {
    if (length > MAX_FIELD_BYTES) throw new HttpError('AUTH_FAILED', 'the NTLM login is too long to send');
    head.writeUInt16LE(length, 12 + index * 8);
    head.writeUInt16LE(length, 14 + index * 8);
    head.writeUInt32LE(offset, 16 + index * 8);
    offset += length;
  }
  head.writeUInt32LE(flags, 60);
  return Buffer.concat([head, ...fields]);
}

/** The header value that answers the NTLM challenge in `header`, if it has one. The user may be `DOMAIN\name`. */
export function ntlmAnswer(credentials: Credentials, header: string = ''): string | undefined {
  const token = /(?:^|,)\s*NTLM\s+([\w+/]+)/i.exec(header)?.[1];
  if (!token) return undefined;
  const { flags, nonce, targetInfo } = parseChallenge(Buffer.from(token, 'base64'));
  const [, domain = '', user = ''] = /^(?:([^\\/]*)[\\/])?(.*)$/s.exec(credentials.user) ?? [];
  const key = hmac(md4(wide(credentials.password)), wide(upperCase(user) + domain));
  const ownNonce = randomBytes(8);
  const time = serverTime(targetInfo);
  const zeros = Buffer.alloc(4);
  const blob = Buffer.concat([
    Buffer.of(1, 1, 0, 0),
    zeros,
    time ?? ownTime(),
    ownNonce,
    zeros,
    targetInfo,
    zeros,
  ]);
  const encode = flags & UNICODE ? wide : (text: string): Buffer => Buffer.from(text);
  return headerOf(
    authenticateMessage(flags & (OUR_FLAGS | TARGET_INFO) & ~(flags & UNICODE ? OEM : 0), [
      time ? Buffer.alloc(24) : Buffer.concat([hmac(key, nonce, ownNonce), ownNonce]),
      Buffer.concat([hmac(key, nonce, blob), blob]),
      encode(domain),
      encode(user),
      encode(WORKSTATION),
      Buffer.alloc(0),
    ]),
  );
}

export function ntlmInterrupted(): HttpError {
  return new HttpError(
    'AUTH_FAILED',
    'the connection was closed during the NTLM login, which needs it kept open',
  );
}
