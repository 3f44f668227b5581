import { createHash } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { file, readTree, runNget, seededBytes, serve, tempDir } from '@nget/test-server';
import { expect, test } from 'vitest';

const TYPE = 'application/metalink4+xml';
const hash = (data, form = 'hex') => createHash('sha256').update(data).digest(form);
const sha = (data) => `<hash type="sha-256">${hash(data)}</hash>`;
const entry = (name, urls, facts = sha('good')) =>
  `<file name="${name}">${facts}${urls.map((url) => `<url>${url}</url>`).join('')}</file>`;
const metalink = (...files) =>
  `<metalink xmlns="urn:ietf:params:xml:ns:metalink">${files.join('')}</metalink>`;
const reply = (headers, body) => (_request, response) => void response.writeHead(200, headers).end(body);

async function wget(args, cwd = tempDir()) {
  const { status, stderr } = await runNget(['--compat=wget', ...args], { cwd });
  return { status, stderr, files: readTree(cwd, 'latin1') };
}

function fromDocument(xml, args = [], cwd = undefined) {
  const path = join(tempDir(), 'd.meta4');
  writeFileSync(path, xml);
  return wget(['--input-metalink', path, ...args], cwd);
}

const UNSAFE = ['/abs', '~/home', './a', 'a/../b', 'a/.'];

test.each([
  [[...UNSAFE, 'a/f', 'g'], [], ['d.meta4.#1', 'd.meta4.#2']],
  [[...UNSAFE, 'a/f', 'g'], ['--trust-server-names'], ['a/f', 'g']],
  [UNSAFE, [], []],
  [[], [], []],
  [['a/f'], ['--trust-server-names', '-P', 'sub/'], ['sub/a/f']],
  [['a/f'], ['--trust-server-names', '-P', 'sub/../x'], ['f']],
  [['a/f'], ['--trust-server-names', '-P', './sub'], ['f']],
  [['a/f'], ['-P', 'ABSOLUTE'], ['d.meta4.#1']],
])('the files %j with %j are saved as %j', async (names, args, saved) => {
  const server = await serve({ '/f': 'good' });
  const xml = metalink(...names.map((name) => entry(name, [server.url('/f')])));
  const { status, stderr, files } = await fromDocument(
    xml,
    args.map((arg) => (arg === 'ABSOLUTE' ? tempDir() : arg)),
  );
  expect([status, Object.keys(files).sort()]).toEqual([0, saved]);
  expect(stderr.match(/passed over/g) ?? []).toHaveLength(
    names.filter((name) => UNSAFE.includes(name)).length,
  );
});

test.each([
  ['no hash', '', ['/good'], 1],
  ['an unknown hash', '<hash type="md2">00</hash>', ['/good'], 1],
  ['another size', `<size>5</size>${sha('good')}`, ['/good'], 1],
  ['wrong mirrors', sha('good'), ['/evil', '/evil?2'], 1],
  ['a cut', sha('good'), ['/cut'], 4],
  ['a right mirror at last', sha('good'), ['rsync://127.0.0.1/f', '/evil', '/good'], 0],
])('a file with %s is kept only if it is proven', async (_, facts, paths, expected) => {
  const server = await serve({ '/good': 'good', '/evil': 'evil', '/cut': file('good', { dropAfter: 2 }) });
  const urls = paths.map((path) => (path.startsWith('/') ? server.url(path) : path));
  const { status, files } = await fromDocument(metalink(entry('f', urls, facts)), ['--tries=1']);
  expect([status, files]).toEqual([expected, expected ? {} : { 'd.meta4.#1': 'good' }]);
});

const whole = seededBytes(400_000);
const start = whole.subarray(0, 300_000);

test.each([
  ['short', start, 0],
  ['whole', whole, 0],
  ['short and wrong', Buffer.from(start).fill(0, 0, 9), 1],
  ['wrong', Buffer.alloc(whole.length), 1],
  ['too long', Buffer.concat([whole, start]), 1],
])('-c with a file that is %s', async (_, held, expected) => {
  const server = await serve(file(whole));
  const cwd = tempDir();
  writeFileSync(join(cwd, 'f'), held);
  const xml = metalink(entry('f', [server.url('/1'), server.url('/2')], sha(whole)));
  const { status, files } = await fromDocument(xml, ['-c', '--trust-server-names'], cwd);
  expect([status, Object.keys(files)]).toEqual([expected, ['f']]);
  expect(Buffer.from(files.f, 'latin1').equals(expected ? held : whole)).toBe(true);
  expect(server.requests[0].headers.range).toMatch(/^bytes=[1-9]/);
});

const good = `SHA-256=${hash('good', 'base64')}`;
const described = [
  `</gone>; rel=describedby; type="${TYPE}"`,
  `</doc>; rel = "describedby" ; type = "${TYPE}"`,
];
const signature = (path) => `<${path}>; rel=describedby; type="application/pgp-signature"`;

test.each([
  [{ link: described }, [], ['f.meta#2', 'f.meta#2.#1', 'f.meta#2.#2'], '/gone /doc /m /m'],
  [{ link: described }, ['--trust-server-names'], ['a', 'b', 'f.meta#2'], '/gone /doc /m /m'],
  [{ 'content-type': TYPE }, [], ['f.meta#1', 'f.meta#1.#1', 'f.meta#1.#2'], '/f /m /m'],
  [{ digest: 'SHA-256=!?', link: '</m>; rel=duplicate' }, [], ['f'], '/f'],
  [{ digest: `SHA-512=!?, ${good}`, link: '</m>; rel = "duplicate"; pri = 1' }, [], ['f'], '/m'],
  [{ digest: good, link: ['</m>; rel=duplicate', signature('/sig')] }, [], ['f'], '/sig /m'],
  [{ digest: good, link: ['</m>; rel=duplicate', signature('/gone')] }, [], ['f'], '/gone /m'],
])('--metalink-over-http with %j and %j saves %j', async (headers, args, saved, asked) => {
  const xml = metalink(entry('a', ['/m']), entry('b', ['/m']));
  const server = await serve({ '/f': reply(headers, xml), '/doc': xml, '/m': 'good', '/sig': 'nonsense' });
  const { status, files } = await wget(['--metalink-over-http', server.url('/f'), ...args]);
  expect([status, Object.keys(files).sort()]).toEqual([0, saved]);
  const [first, ...rest] = server.requests;
  expect([first.method, rest.map(({ url }) => url).join(' ')]).toEqual(['HEAD', asked]);
});
