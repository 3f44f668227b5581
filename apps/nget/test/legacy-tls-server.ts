import {
  createCipheriv,
  createECDH,
  createHash,
  createHmac,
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

function converse(socket: Socket, { cert, key }: Identity, reply: string): void {
  const random = randomBytes(32);
  const ecdh = createECDH('prime256v1');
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
      theirs = body.subarray(6, 38);
      const share = join([3, 0, 23], sized(1, ecdh.generateKeys()));
      send(22, message(2, join([3, 3], random, [0, 0xc0, 0x2b, 0])));
      send(22, message(11, sized(3, sized(3, new X509Certificate(cert).raw))));
      send(22, message(12, join(share, [4, 3], sized(2, sign('sha256', join(theirs, random, share), key)))));
      send(22, message(14, join()));
      return;
    }
    const master = prf(ecdh.computeSecret(body.subarray(5)), 'master secret', join(theirs, random), 48);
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

/** Just enough of TLS 1.2 to answer a request without the extension of RFC 5746, which OpenSSL always sends. */
export async function serveWithoutSecureRenegotiation(
  identity: Identity,
): Promise<{ url(path: string): string }> {
  const server = createServer((socket) =>
    converse(socket, identity, 'HTTP/1.1 200 OK\r\nContent-Length: 1\r\n\r\nx'),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  return { url: (path) => `https://127.0.0.1:${(server.address() as AddressInfo).port}${path}` };
}
