import { createHmac, randomBytes } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import type { Handler } from './handler.js';

/** The one password that is accepted. */
export const NTLM_PASSWORD = 'Password';
/** Its MD4 hash, so that the client's own MD4 is put to the test. */
const PASSWORD_HASH = Buffer.from('a4f49c406510bdcab6824ee7c30fd852', 'hex');

export interface NtlmOptions {
  /** Hears of each login that succeeds. */
  onLogin?: (login: { domain: string; user: string; workstation: string; blob: Buffer }) => void;
  /** Forget the login after each request. */
  forgets?: boolean;
}

const hmac = (key: Buffer, data: Buffer): Buffer => createHmac('md5', key).update(data).digest();

function challengeWith(nonce: Buffer): string {
  const targetInfo = Buffer.from('\x02\x04AB\0\0', 'utf16le');
  const head = Buffer.alloc(48);
  head.write('NTLMSSP\0\x02', 'latin1');
  head.writeUInt32LE(0x88_8201, 20);
  nonce.copy(head, 24);
  head.writeUInt16LE(targetInfo.length, 40);
  head.writeUInt16LE(targetInfo.length, 42);
  head.writeUInt32LE(head.length, 44);
  return `NTLM ${Buffer.concat([head, targetInfo]).toString('base64')}`;
}

function verify(message: Buffer, nonce: Buffer, { onLogin }: NtlmOptions): boolean {
  const field = (at: number): Buffer =>
    message.subarray(message.readUInt32LE(at + 4)).subarray(0, message.readUInt16LE(at));
  const [domain = '', user = '', workstation = ''] = [28, 36, 44].map((at) => field(at).toString('utf16le'));
  const key = hmac(PASSWORD_HASH, Buffer.from(user.toUpperCase() + domain, 'utf16le'));
  const blob = field(20).subarray(16);
  const right = hmac(key, Buffer.concat([nonce, blob])).equals(field(20).subarray(0, 16));
  if (right) onLogin?.({ domain, user, workstation, blob });
  return right;
}

/** Lets only connections through that have logged in by NTLMv2. */
export function ntlm(handler: Handler, options: NtlmOptions = {}): Handler {
  const states = new WeakMap<IncomingMessage['socket'], Buffer | 'in'>();
  return (request, response, recorded) => {
    const { socket, headers } = request;
    const message = Buffer.from(/^NTLM (.*)/.exec(headers.authorization ?? '')?.[1] ?? '', 'base64');
    const state = states.get(socket);
    states.delete(socket);
    if (
      state === 'in' ? message.length === 0 : state && message[8] === 3 && verify(message, state, options)
    ) {
      if (!options.forgets) states.set(socket, 'in');
      return handler(request, response, recorded);
    }
    const nonce = message[8] === 1 ? randomBytes(8) : undefined;
    if (nonce) states.set(socket, nonce);
    response.writeHead(401, { 'www-authenticate': ['Negotiate', nonce ? challengeWith(nonce) : 'NTLM'] });
    // The page comes apart from its head.
    response.flushHeaders();
    return setTimeout(() => response.end('Log in.'), 5);
  };
}
