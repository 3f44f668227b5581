import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { type AddressInfo, connect, createServer, type Socket } from 'node:net';
import { join } from 'node:path';
import { file, readTree, runNget, seededBytes, serve, serveFtp } from '@nget/test-server';
import { expect, onTestFinished, test } from 'vitest';

const BYTES = seededBytes(4_000_000);

/** Stands before a server, and lets the next connection through only when the one before has closed. */
async function oneAtATime(port: number): Promise<string> {
  const sockets: Socket[] = [];
  let turn: Promise<unknown> = Promise.resolve();
  const gate = createServer((client) => {
    const closed = new Promise((resolve) => client.on('error', () => {}).on('close', resolve));
    sockets.push(client);
    turn = turn.then(() => {
      const server = connect(port, '127.0.0.1').on('error', () => client.destroy());
      sockets.push(server);
      client.pipe(server).pipe(client);
      return closed;
    });
  }).listen(0, '127.0.0.1');
  await once(gate, 'listening');
  onTestFinished(() => {
    gate.close();
    for (const socket of sockets) socket.destroy();
  });
  return `127.0.0.1:${(gate.address() as AddressInfo).port}`;
}

test.each(['--compat=wget -rH', '--check-links'])('%s over two hosts behind one proxy', async (flags) => {
  const proxy = await serve((_request, response) =>
    response.writeHead(200, { 'content-type': 'text/html' }).end('<a href="http://b.test/x">x</a>'),
  );
  const env = { http_proxy: `http://${await oneAtATime(proxy.port)}` };
  expect((await runNget([...flags.split(' '), 'http://a.test/'], { env })).status).toBe(0);
  expect(proxy.requests.map(({ url }) => url)).toContain('http://b.test/x');
});

test('a list, a checksum file and files side by side', async () => {
  const sum = createHash('sha256').update('text').digest('hex');
  const server = await serve({
    '/list': file('a\nb\n'),
    '/SHA256SUMS': file(`${sum}  a\n${sum}  b\n`),
    '/a': file('text'),
    '/b': file('text'),
  });
  const origin = `http://${await oneAtATime(server.port)}`;
  const { cwd } = await runNget(['-mc', '2', '-i', `${origin}/list`, '--checksum', `${origin}/SHA256SUMS`]);
  expect(readTree(cwd, 'utf8')).toEqual({ a: 'text', b: 'text' });
});

test('chunks on other threads', async () => {
  const server = await serve({ '/f': file(BYTES) });
  const { cwd } = await runNget([
    '-mc',
    '3',
    '--chunk-size',
    '1',
    `http://${await oneAtATime(server.port)}/f`,
  ]);
  expect(readFileSync(join(cwd, 'f')).equals(BYTES)).toBe(true);
});

test('two logins to one FTP server', async () => {
  const server = await serveFtp({ a: 'one', b: 'two' });
  const host = await oneAtATime(Number(new URL(server.url()).port));
  const { cwd } = await runNget([`ftp://anonymous:x@${host}/a`, `ftp://anonymous:y@${host}/b`]);
  expect(readTree(cwd, 'utf8')).toEqual({ a: 'one', b: 'two' });
});
