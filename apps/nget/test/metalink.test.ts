import { createHash } from 'node:crypto';
import { readdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { file, readTree, runNget, seededBytes, serve, tempDir, testAuthority } from '@nget/test-server';
import { describe, expect, test } from 'vitest';
import { download } from '../dist/index.js';

const TYPE = 'application/metalink4+xml';
const PIECE = 512 * 1024;
const big = seededBytes(4 * PIECE);
const hash = (data, form = 'hex') => createHash('sha256').update(data).digest(form);
const reply =
  (headers, body = '', status = 200) =>
  (_request, response) =>
    void response.writeHead(status, headers).end(body);
const metalink = (...files) =>
  `<metalink xmlns="urn:ietf:params:xml:ns:metalink">${files.join('')}</metalink>`;

function entry(name, data, urls, extra = '') {
  const mirrors = urls.map((url, index) => `<url priority="${index + 1}">${url}</url>`).reverse();
  return `<file name="${name}"><size>${data.length}</size><hash type="sha-256">${hash(data)}</hash>${mirrors.join('')}${extra}</file>`;
}

/** The files are given by their hashes if they are large. */
async function nget(args, cwd = tempDir()) {
  const { status, stdout, stderr } = await runNget(args, { cwd });
  const files = Object.entries(readTree(cwd)).map(([name, data]) => [
    name,
    data.length > 9999 ? hash(data) : `${data}`,
  ]);
  return { status, stdout: `${stdout}`, stderr, files: Object.fromEntries(files) };
}

function saved(xml) {
  const path = join(tempDir(), 'd.meta4');
  writeFileSync(path, xml);
  return path;
}

describe.each([[[]], [['--compat=wget']]])('with %j', (dialect) => {
  const run = (xml, args = [], cwd = undefined) =>
    nget([...dialect, '--trust-server-names', '--input-metalink', saved(xml), ...args], cwd);

  test('mirrors take over by priority, and get no secrets', async () => {
    const server = await serve({ '/short': 'go', '/wrong': 'evil', '/good': 'good', '/spare': 'good' });
    const paths = ['/missing', '/short', '/wrong', '/good'];
    const xml = metalink(
      entry(
        'a/f',
        'good',
        [...paths, '/spare'].map((path) => server.url(path)),
      ),
    );
    const secrets = ['--user=u', '--password=p', '--auth-no-challenge', '--header=Cookie: a=b'];
    const { status, files } = await run(xml, secrets);
    expect([status, files]).toEqual([0, { 'a/f': 'good' }]);
    expect(server.requests.map(({ url }) => url)).toEqual(paths);
    expect(server.requests.filter(({ headers }) => headers.authorization || headers.cookie)).toEqual([]);
  });

  test('--send-login-to reaches the encrypted mirrors of a local document', async () => {
    const [plain, secure] = await Promise.all([serve({}), serve({ '/f': 'good' }, { tls: true })]);
    const login = ['--user=u', '--password=p', '--auth-no-challenge', '--send-login-to=127.0.0.1'];
    const xml = metalink(entry('f', 'good', [plain.url('/f'), secure.url('/f')]));
    const { files } = await run(xml, [...login, '--ca-certificate', testAuthority().certFile()]);
    const sent = [plain, secure].map(({ requests }) => requests[0].headers.authorization);
    expect([files, sent]).toEqual([{ f: 'good' }, [undefined, `Basic ${btoa('u:p')}`]]);
  });

  test.each([
    ['another size', 'go', [], 1, {}],
    ['another hash', 'evil', [], 1, {}],
    ['another hash', 'evil', ['--keep-badhash'], 1, { 'f.badhash': 'evil' }],
    [
      'a cut',
      file(Buffer.from('good'), { dropAfter: 2, ranges: false }),
      ['--tries=1'],
      4,
      dialect.length > 0 ? {} : { 'f.part': 'go' },
    ],
  ])('a file with %s never has its name (%#)', async (_, body, args, expected, left) => {
    const server = await serve({ '/f': body });
    const { status, files } = await run(metalink(entry('f', 'good', [server.url('/f')])), args);
    expect(status).toBe(expected);
    expect(files).toMatchObject(left);
    expect(files.f).toBeUndefined();
  });

  test('each large file comes from several mirrors', async () => {
    const servers = await Promise.all([1, 2, 3].map(() => serve(file(big))));
    const entries = ['a', 'b'].map((name) =>
      entry(
        name,
        big,
        servers.map((server) => server.url(`/${name}`)),
      ),
    );
    const { files } = await run(metalink(...entries), ['--max-concurrency=3']);
    expect(files).toEqual({ a: hash(big), b: hash(big) });
    for (const { requests } of servers)
      expect([...new Set(requests.map(({ url }) => url))]).toEqual(['/a', '/b']);
  });

  test('only a bad piece is fetched again', async () => {
    const server = await serve({
      '/bad': file(Buffer.from(big).fill(0, PIECE, PIECE + 9)),
      '/good': file(big),
    });
    const hashes = [0, 1, 2, 3].map(
      (at) => `<hash>${hash(big.subarray(at * PIECE, (at + 1) * PIECE))}</hash>`,
    );
    const pieces = `<pieces type="sha-256" length="${PIECE}">${hashes.join('')}</pieces>`;
    const { files } = await run(metalink(entry('f', big, [server.url('/bad'), server.url('/good')], pieces)));
    expect(files).toEqual({ f: hash(big) });
    expect(server.requests.at(-1).headers.range).toBe(`bytes=${PIECE}-${2 * PIECE - 1}`);
  });

  test('no name leads out of the folder, and the rest go on', async () => {
    const server = await serve({ '/f': 'good' });
    const [outside, out] = [tempDir(), tempDir()];
    symlinkSync(outside, join(out, 'folder'));
    symlinkSync(join(outside, 'target'), join(out, 'link'));
    const names = ['../up', join(outside, 'absolute'), 'folder/f', 'link', 'ok'];
    const xml = metalink(...names.map((name) => entry(name, 'good', [server.url('/f')])));
    const { status, stderr } = await run(xml, [], out);
    expect(status).toBe(3);
    expect(stderr).toMatch(/"\.\.\/up" is (refused|passed over): its name is unsafe/);
    expect(stderr).toMatch(/it is a symlink/);
    expect(readdirSync(outside)).toEqual([]);
    expect(readdirSync(out)).toContain('ok');
  });

  test('-O takes the file, after a wrong mirror too', async () => {
    const server = await serve({ '/wrong': 'evil', '/f': 'good' });
    const xml = metalink(entry('f', 'good', [server.url('/wrong'), server.url('/f')]));
    expect((await run(xml, ['-O', 'mine'])).files).toEqual({ mine: 'good' });
  });
});

test.each([
  ['--input-metalink LOCAL', ['f']],
  ['--input-metalink LOCAL --compat=wget', ['d.meta4.#1']],
  ['--input-metalink REMOTE', ['r']],
  ['--input-metalink REMOTE --trust-server-names', ['f']],
  ['--metalink-over-http REMOTE', ['r']],
  ['--metalink-over-http REMOTE -O mine', ['mine']],
  ['--metalink-over-http REMOTE --compat=wget', ['r.meta4.meta#1', 'r.meta4.meta#1.#1']],
  ['--metalink-over-http REMOTE --trust-server-names --content-disposition', ['cd.meta4', 'f']],
])('%s saves %j', async (args, names) => {
  const mirror = await serve({ '/m': 'good' });
  const xml = metalink(entry('f', 'good', [mirror.url('/m')]));
  const headers = { 'content-type': TYPE, 'content-disposition': 'attachment; filename=cd.meta4' };
  const server = await serve({ '/r.meta4': reply(headers, xml) });
  const places = { LOCAL: saved(xml), REMOTE: server.url('/r.meta4') };
  const { status, files } = await nget(args.split(' ').map((arg) => places[arg] ?? arg));
  expect([status, Object.keys(files).sort()]).toEqual([0, names]);
});

describe('--metalink-over-http', () => {
  const digest = `SHA-256=${hash('good', 'base64')}`;
  const duplicates = ['</us>; rel=duplicate; pri=1; geo=us', '</de>; rel=duplicate; pri=1; geo=de'];
  const described = ['gone', 'us', 'de'].map(
    (name, at) => `</${name}.meta4>; rel=describedby; type="${TYPE}"; pri=${at + 1}`,
  );

  test.each([
    [{}, [], '/f'],
    [{ link: duplicates }, [], '/f'],
    [{ digest }, [], '/f'],
    [{ digest, link: '</gone>; rel=duplicate' }, [], '/f'],
    [{ digest, link: duplicates }, [], '/us'],
    [{ digest, link: duplicates }, ['--compat=wget', '--preferred-location', 'de'], '/de'],
    [{ digest, link: duplicates, location: '/de' }, [], '/us'],
    [{ link: described }, [], '/us'],
    [{ link: described }, ['--metalink-index=inf'], '/us'],
    [{ digest, link: [...described, ...duplicates] }, ['--metalink-index', '3'], '/de'],
    [{ link: described }, ['--metalink-index=9'], '/f'],
  ])('%j with %j fetches %s', async (headers, args, path) => {
    const server = await serve({
      '/f': reply({ ...headers, 'content-length': 4 }, 'good', headers.location ? 302 : 200),
      '/us': 'good',
      '/de': 'good',
      '/us.meta4': metalink(entry('x', 'good', ['/us'])),
      '/de.meta4': metalink(entry('x', 'good', ['/de'])),
    });
    const { status, files } = await nget(['--metalink-over-http', server.url('/f'), ...args]);
    expect([status, files]).toEqual([0, { f: 'good' }]);
    expect(server.requests.filter(({ url, method }) => url === '/f' && method === 'HEAD')).toHaveLength(1);
    expect(server.requests.at(-1)).toMatchObject({ method: 'GET', url: path });
  });

  test('a digest alone is verified', async () => {
    const server = await serve({ '/f': reply({ digest }, 'evil') });
    const { status, files } = await nget(['--metalink-over-http', server.url('/f')]);
    expect([status, files]).toEqual([1, {}]);
  });

  test('secrets go to the named origin alone', async () => {
    const mirror = await serve({ '/m': 'good' });
    const server = await serve({ '/f': reply({ digest, link: `<${mirror.url('/m')}>; rel=duplicate` }) });
    await nget(['--metalink-over-http', server.url('/f'), '--header=Authorization: Bearer t']);
    const sent = [server, mirror].map(({ requests }) => requests[0].headers.authorization);
    expect(sent).toEqual(['Bearer t', undefined]);
  });
});

test.each([
  ['<html/>', [], 1, /d\.meta4 cannot be read as Metalink: it has no metalink element/],
  [metalink(entry('f', 'x', ['rsync://a.example/f'])), [], 1, /f has no HTTP or FTP mirror/],
  ['', ['-r'], 2, /does not go with --input-metalink/],
])('%s with %j is refused', async (xml, args, status, message) => {
  const result = await nget(['--input-metalink', saved(xml), ...args]);
  expect(result).toMatchObject({ status, stderr: expect.stringMatching(message) });
});

test('download() reads standard input, and gives a result for each file', async () => {
  const { Readable } = await import('node:stream');
  const server = await serve({ '/f': 'good' });
  const xml = metalink(...['../a', 'b'].map((name) => entry(name, 'good', [server.url('/f')])));
  const cwd = tempDir();
  expect(await download({ inputMetalink: '-', stdin: Readable.from([xml]), cwd, env: {} })).toMatchObject([
    { url: '../a', outcome: 'failed' },
    { file: join(cwd, 'b'), outcome: 'saved' },
  ]);
});
