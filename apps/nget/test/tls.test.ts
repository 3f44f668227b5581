import { createPrivateKey } from 'node:crypto';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import {
  createAuthority,
  file,
  readTree,
  runNget,
  seededBytes,
  serve,
  tempDir,
  testAuthority,
} from '@nget/test-server';
import { expect, onTestFinished, test } from 'vitest';

const authority = testAuthority();
const client = authority.issue({ names: ['client'] });
const locked = { type: 'pkcs8', format: 'pem', cipher: 'aes-128-cbc', passphrase: 'open' };
const FILES = {
  'ca.pem': authority.cert,
  'other.pem': createAuthority('other').cert,
  'cert.pem': client.cert,
  'key.pem': client.key,
  'both.pem': client.cert + client.key,
  'locked.pem': createPrivateKey(client.key).export(locked),
  'wrong-key.pem': authority.issue().key,
  'junk.pem': 'junk',
};
const mutual = { ca: authority.cert, requestCert: true };

function folder() {
  const cwd = tempDir();
  for (const [name, text] of Object.entries(FILES)) writeFileSync(join(cwd, name), text);
  return cwd;
}

test.each([
  ['--ca-certificate ca.pem', true, 0],
  ['--ca-certificate other.pem --ca-certificate ca.pem', true, 0],
  ['--ca-certificate other.pem', true, 5],
  ['--ca-certificate ca.pem', authority.issue({ expired: true }), 5, /expired/],
  ['--ca-certificate ca.pem', authority.issue({ names: ['elsewhere.test'] }), 5],
  ['--ca-certificate junk.pem', true, 2, /junk.pem holds no certificate/],
  ['--ca-certificate missing.pem', true, 3, /missing.pem/],
  ['--insecure', mutual, 4],
  ['--insecure --certificate cert.pem --private-key key.pem', mutual, 0],
  ['--insecure --certificate both.pem', mutual, 0],
  ['--insecure --certificate cert.pem --private-key locked.pem --private-key-password open', mutual, 0],
  ['--insecure --certificate cert.pem --private-key locked.pem', mutual, 2, /--private-key-password/],
  ['--insecure --certificate cert.pem --private-key wrong-key.pem', mutual, 2, /mismatch/],
  ['--insecure --certificate cert.pem', mutual, 2, /no private key/],
  ['--private-key key.pem', mutual, 2, /--certificate/],
])('%s (case %#)', async (args, tls, status, message = /^/) => {
  const server = await serve(file('body'), { tls });
  const result = await runNget([...args.split(' '), '-t1', '-O-', server.url()], { cwd: folder() });
  expect(result).toMatchObject({
    status,
    stdout: status ? '' : 'body',
    stderr: expect.stringMatching(message),
  });
});

test.each(['SSL_CERT_FILE', 'NODE_EXTRA_CA_CERTS'])('%s is trusted', async (name) => {
  const server = await serve(file('body'), { tls: true });
  expect((await runNget(['-O-', server.url()], { env: { [name]: authority.certFile() } })).stdout).toBe(
    'body',
  );
});

test('the authority and the client certificate reach the workers', async () => {
  const bytes = seededBytes(4 << 20);
  const server = await serve(file(bytes, { bytesPerSecond: 1 << 20 }), { tls: mutual });
  const cwd = folder();
  await runNget(['--cacert', 'ca.pem', '--cert', 'both.pem', '-mc', '4', '-cs', '1', server.url('/f')], {
    cwd,
  });
  expect(readTree(cwd).f.equals(bytes)).toBe(true);
  expect(server.peakConnections).toBeGreaterThan(1);
  expect(server.requests).toHaveLength(4);
});

test('--random-tls-fingerprint changes the order of the ciphers', async () => {
  const hellos = [];
  const server = await serveHellos(hellos);
  for (const flags of [[], [], ['--random-tls-fingerprint'], ['--random-tls-fingerprint']]) {
    await runNget([...flags, '--insecure', '-t1', server]);
  }
  expect(hellos[1]).toEqual(hellos[0]);
  expect(new Set(hellos.map(String)).size).toBe(3);
  expect(hellos[2].toSorted()).toEqual(hellos[0].toSorted());
});

/** Records the cipher suites of each ClientHello, and hangs up. */
async function serveHellos(hellos) {
  const server = createServer((socket) => {
    socket.once('data', (hello) => {
      const start = 44 + hello[43];
      hellos.push(hello.toString('hex', start + 2, start + 2 + hello.readUInt16BE(start)).match(/..../g));
      socket.destroy();
    });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close());
  return `https://127.0.0.1:${server.address().port}/`;
}
