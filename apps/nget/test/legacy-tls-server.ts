import {
  createCipheriv,
  createECDH,
  createHash,
  createHmac,
  getDiffieHellman,
  randomBytes,
  sign,
  X509Certificate,
} from 'node:crypto';
import { once } from 'node:events';
import { type AddressInfo, createServer, type Socket } from 'node:net';
import type { Identity } from '@nget/test-server';
import { onTestFinished } from 'vitest';

const join = (...parts: (Buffer | number[])[]): Buffer =>
  Buffer.concat(parts.map((part) => Buffer.from(part)));

function sized(width: number, body: Buffer): Buffer {
  const length = Buffer.alloc(width);
  length.writeUIntBE(body.length, 0, width);
  return join(length, body);
}

function prf(secret: Buffer, label: string, seed: Buffer, length: number): Buffer {
  const mac = (data: Buffer): Buffer => createHmac('sha256', secret).update(data).digest();
  const start = join(Buffer.from(label), seed);
  return join(mac(join(mac(start), start)), mac(join(mac(mac(start)), start))).subarray(0, length);
}

/** What differs between the kinds of server. */
interface Agreement {
  /** The end of ServerHello: the cipher, no compression, and any extensions. */
  hello: number[];
  share: Buffer;
  signature: number[];
  secretOf(clientKeyExchange: Buffer): Buffer;
}

type Agree = (clientHello: Buffer) => Agreement;

/** ECDHE without the extension of RFC 5746, for an EC certificate. */
export function noSecureRenegotiation(): Agreement {
  const ecdh = createECDH('prime256v1');
  return {
    hello: [0xc0, 0x2b, 0],
    share: join([3, 0, 23], sized(1, ecdh.generateKeys())),
    signature: [4, 3],
    secretOf: (body) => ecdh.computeSecret(body.subarray(5)),
  };
}

/** DHE in a named group if the client offers it, and otherwise ECDHE, for an RSA certificate. */
export function smallDhKey(group: string, clientHello: Buffer): Agreement {
  const secureRenegotiation = [0, 5, 0xff, 1, 0, 1, 0];
  const at = 39 + clientHello.readUInt8(38);
  const ciphers = clientHello.toString('hex', at + 2, at + 2 + clientHello.readUInt16BE(at));
  if (!/^(.{4})*009e/.test(ciphers))
    return { ...noSecureRenegotiation(), hello: [0xc0, 0x2f, 0, ...secureRenegotiation], signature: [4, 1] };
  const dh = getDiffieHellman(group);
  return {
    hello: [0, 0x9e, 0, ...secureRenegotiation],
    share: join(...[dh.getPrime(), dh.getGenerator(), dh.generateKeys()].map((part) => sized(2, part))),
    signature: [4, 1],
    secretOf(body) {
      const secret = dh.computeSecret(body.subarray(6));
      return secret.subarray(secret.findIndex((byte) => byte > 0));
    },
  };
}

function converse(socket: Socket, { cert, key }: Identity, agree: Agree, reply: string): void {
  let agreement: Agreement;
  const random = randomBytes(32);
  let [pending, transcript, theirs, keys] = [join(), join(), join(), join()];
  let sequence = 0;
  const send = (type: number, body: Buffer): boolean => socket.write(join([type, 3, 3], sized(2, body)));
  const message = (type: number, body: Buffer): Buffer => {
    const whole = join([type], sized(3, body));
    transcript = join(transcript, whole);
    return whole;
  };
  const seal = (type: number, plain: Buffer): void => {
    const nonce = join([0, 0, 0, 0, 0, 0, 0, sequence++]);
    const cipher = createCipheriv('aes-128-gcm', keys.subarray(16, 32), join(keys.subarray(36), nonce));
    cipher.setAAD(join(nonce, [type, 3, 3], sized(2, plain).subarray(0, 2)));
    send(type, join(nonce, cipher.update(plain), cipher.final(), cipher.getAuthTag()));
  };
  const onRecord = (type: number, body: Buffer): void => {
    if (type === 23) seal(23, Buffer.from(reply));
    if (type !== 22 || keys.length > 0) return;
    transcript = join(transcript, body);
    if (body[0] === 1) {
      agreement = agree(body);
      const { hello, share, signature } = agreement;
      theirs = body.subarray(6, 38);
      send(22, message(2, join([3, 3], random, [0], hello)));
      send(22, message(11, sized(3, sized(3, new X509Certificate(cert).raw))));
      send(
        22,
        message(12, join(share, signature, sized(2, sign('sha256', join(theirs, random, share), key)))),
      );
      send(22, message(14, join()));
      return;
    }
    const master = prf(agreement.secretOf(body), 'master secret', join(theirs, random), 48);
    keys = prf(master, 'key expansion', join(random, theirs), 40);
    const finished = (side: string): Buffer =>
      message(20, prf(master, `${side} finished`, createHash('sha256').update(transcript).digest(), 12));
    finished('client');
    send(20, join([1]));
    seal(22, finished('server'));
  };
  socket
    .on('error', () => {})
    .on('data', (chunk: Buffer) => {
      pending = join(pending, chunk);
      while (pending.length >= 5 && pending.length >= 5 + pending.readUInt16BE(3)) {
        const end = 5 + pending.readUInt16BE(3);
        onRecord(pending[0] as number, pending.subarray(5, end));
        pending = pending.subarray(end);
      }
    });
}

/** Just enough of TLS 1.2 to answer a request in ways that today's OpenSSL will not serve. */
export async function serveLegacyTls(
  identity: Identity,
  agree: Agree,
): Promise<{ url(path: string): string }> {
  const server = createServer((socket) =>
    converse(socket, identity, agree, 'HTTP/1.1 200 OK\r\nContent-Length: 1\r\n\r\nx'),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  return { url: (path) => `https://127.0.0.1:${(server.address() as AddressInfo).port}${path}` };
}
