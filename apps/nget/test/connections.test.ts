import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { networkInterfaces } from 'node:os';
import { runNget, serve, serveRaw } from '@nget/test-server';
import { expect, onTestFinished, test } from 'vitest';
import { expectScenario, type Scenario } from './scenario.js';

const A = 1;
const AAAA = 28;
const LOOPBACK = { [A]: [127, 0, 0, 1], [AAAA]: [...Array(15).fill(0), 1] };
const onLinux = process.platform === 'linux';
const hasIpv6 = Object.values(networkInterfaces())
  .flat()
  .some(({ address }) => address === '::1');
const peer = (request, response) => response.end(request.socket.remoteAddress);

/** Gives every name the loopback address of the types that `answers` agrees to. Records who asks for A. */
async function serveDns(answers = (type, _count) => type === A) {
  const askers = [];
  const socket = createSocket('udp4').on('message', (query, { address, port }) => {
    const end = query.indexOf(0, 12) + 5;
    const type = query.readUInt16BE(end - 4);
    if (type === A) askers.push(address);
    const found = answers(type, askers.length);
    if (found === undefined) return;
    const record = found
      ? [0xc0, 12, 0, type, 0, 1, 0, 0, 0, 0, 0, LOOPBACK[type].length, ...LOOPBACK[type]]
      : [];
    const head = [query[0], query[1], 0x81, 0x80, 0, 1, 0, Number(found), 0, 0, 0, 0];
    socket.send(Buffer.from([...head, ...query.subarray(12, end), ...record]), port, address);
  });
  await once(socket.bind(0, '127.0.0.1'), 'listening');
  onTestFinished(() => socket.close());
  return { flag: `--dns-servers 127.0.0.1:${socket.address().port}`, askers };
}

const late = (type, count) => type === A && count > 1;

test.each([
  ['', undefined, 1, {}],
  ['--no-dns-cache', undefined, 2, {}],
  ['-6', undefined, 2, { status: 4, stderr: /no IPv6 address/ }],
  ['--waitretry 0', late, 2, { status: 4, stderr: /cannot resolve site.test/ }],
  ['--waitretry 0 --retry-on-host-error', late, 2, {}],
  ['--dns-timeout 0.1 -t 1', () => undefined, 2, { status: 4, stderr: /looking up site.test/ }],
])('--dns-servers %s', async (flags, answers, lookups, scenario) => {
  const [server, dns] = [await serve(peer), await serveDns(answers)];
  const url = `http://site.test:${server.port}/`;
  await expectScenario(server, `${dns.flag} --no-http-keep-alive ${url}a ${url}b ${flags}`.trim(), scenario);
  expect(dns.askers).toHaveLength(lookups);
});

test.runIf(onLinux)('--bind-address and --bind-dns-address set where packets come from', async () => {
  const [server, dns] = [await serve(peer), await serveDns()];
  const line = `${dns.flag} --bind-address 127.0.0.2 --bind-dns-address 127.0.0.3 -O- site.test:${server.port}`;
  await expectScenario(server, line, { stdout: '127.0.0.2' });
  expect(dns.askers).toEqual(['127.0.0.3']);
});

test.runIf(hasIpv6).each([
  ['-4', '127.0.0.1'],
  ['-6', '::1'],
  ['--prefer-family IPv4', '127.0.0.1'],
  ['--prefer-family ipv6', '::1'],
])('%s connects to %s', async (flags, stdout) => {
  const [server, dns] = [await serve(peer), await serveDns(() => true)];
  const twin = createServer(peer).listen(server.port, '::1');
  await once(twin, 'listening');
  onTestFinished(() => twin.close());
  await expectScenario(server, `${dns.flag} ${flags} -O- site.test:${server.port}`, { stdout });
});

test.each<[string, Scenario]>([
  ['-4 @/', {}],
  ['-6 @/', { status: 4, stderr: /no IPv6 address/ }],
  ['-4 -6 @/', { status: 2, stderr: /either -4 or -6/ }],
  ['--dns-servers name @/', { status: 2, stderr: /--dns-servers/ }],
  ['--dns-servers 127.0.0.1:99999 @/', { status: 2, stderr: /--dns-servers/ }],
  ['--bind-dns-address 127.0.0.1:53 @/', { status: 2, stderr: /--bind-dns-address/ }],
])('%s', async (line, scenario) => {
  await expectScenario(await serve(peer), line, scenario);
});

test.each([
  ['--http-keep-alive', 1],
  ['--no-http-keep-alive', 3],
])('%s makes %i connections', async (flag, connections) => {
  const server = await serve(peer);
  await expectScenario(server, `${flag} @/a @/b @/c`, {});
  expect(server.connections).toBe(connections);
});

test.each([2, 99])('--ignore-length reads to the end when the length is given as %i', async (length) => {
  const server = await serveRaw(`HTTP/1.1 200 OK\r\nContent-Length: ${length}\r\n\r\nalpha`);
  expect(await runNget(['--ignore-length', '-O-', server.url()])).toMatchObject({
    status: 0,
    stdout: 'alpha',
  });
});

test('--retry-connrefused tries a closed port again', async () => {
  const server = await serve(peer);
  await server.close();
  await expectScenario(server, '--retry-connrefused -t 2 --waitretry 0 @/', {
    status: 4,
    stderr: /^Retrying .*refused/,
  });
});
