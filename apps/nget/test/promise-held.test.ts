import { createHash } from 'node:crypto';
import { mkdirSync, readFileSync, rmdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { brotliCompressSync, constants, gzipSync } from 'node:zlib';
import { file, readTree, runNget, seededBytes, serve, tempDir } from '@nget/test-server';
import { describe, expect, test } from 'vitest';
import { answer, digest, expectExit, KiB, MiB, page, sequence } from './promise-support.js';

const bytes = seededBytes(4 * MiB);
const other = seededBytes(bytes.length, 2);
const hash = (algorithm, encoding, data = bytes) => createHash(algorithm).update(data).digest(encoding);
const LOGIN = '<!DOCTYPE html><html><form>Sign in</form></html>';
const DIALECTS = ['nget', 'wget'];
const drops = { dropAfter: 1.5 * MiB, lastModified: new Date(2020, 0) };

async function stage(routes, dialect = 'nget', files = {}) {
  const server = await serve(routes);
  const cwd = tempDir();
  for (const [name, content] of Object.entries(files)) writeFileSync(join(cwd, name), content);
  return {
    server,
    cwd,
    run: (path, ...flags) =>
      runNget([`--compat=${dialect}`, '--waitretry=0', ...flags, server.url(path)], { cwd }),
    tree: () => Object.fromEntries(Object.entries(readTree(cwd)).map(([name, data]) => [name, digest(data)])),
    ranges: () => server.requests.map(({ headers }) => headers.range),
  };
}

/** 3 MiB are held from `/f?old`. */
async function holding(dialect, routes, name = 'f') {
  const scene = await stage({ '/f?old': file(bytes, { dropAfter: 3 * MiB }), ...routes }, dialect);
  expectExit(await scene.run('/f?old', '-O', name, '--tries=1'), 4);
  scene.server.requests.length = 0;
  return scene;
}

const inRotation = (...handlers) => {
  let count = 0;
  return (...args) => handlers[count++ % handlers.length](...args);
};

describe.each(DIALECTS)('in the dialect of %s', (dialect) => {
  const brokenGzip = (_request, response) =>
    response
      .writeHead(200, { 'content-encoding': 'gzip' })
      .end(gzipSync(bytes.subarray(0, MiB)).subarray(0, -9));

  test.each([
    ['410', answer(410), 8],
    ['a login page', file(LOGIN, { type: 'text/html', ranges: false }), 8],
    [
      'an error page that is wanted',
      (_, response) => response.writeHead(403).end(LOGIN),
      8,
      '--content-on-error',
    ],
    ['any status', (_, response) => response.writeHead(404).end('no'), 8, '--no-validate-status-code'],
    ['an empty reply', answer(200), dialect === 'wget' ? 0 : 8],
    ['the start again, cut short', file(bytes, { ranges: false, dropAfter: MiB }), 4],
    ['a head and no more', file(other, { ranges: false, dropAfter: 0 }), 4],
    ['damaged compression', brokenGzip, 7, '--compression=auto'],
  ])('%s costs no byte', async (_name, handler, status, flag = '-c') => {
    const { run, tree } = await holding(dialect, { '/f?gone': handler });
    const before = tree();
    expectExit(await run('/f?gone', '-c', '-O', 'f', '--tries=1', flag), status);
    expect(tree()).toEqual(before);
  });

  test.runIf(dialect === 'nget')('nor does a login page that comes as a range', async () => {
    const { run, tree } = await holding(dialect, { '/f?gone': page(LOGIN) });
    const before = tree();
    expectExit(await run('/f?gone', '-c', '-O', 'f', '-mc', '4'), 8, /web page/);
    expect(tree()).toEqual(before);
  });

  test('a new link goes on from the part of the old', async () => {
    const { run, tree, ranges } = await holding(dialect, { '/f?new': file(bytes, { etag: '"elsewhere"' }) });
    expectExit(await run('/f?new', '-c', '-O', 'f'), 0);
    expect(tree()).toEqual({ f: digest(bytes) });
    expect(ranges()).toEqual([`bytes=${3 * MiB - (dialect === 'wget' ? 0 : 16 * KiB)}-`]);
  });

  const cdn = () => {
    const honest = file(bytes, drops);
    const ignoring = file(bytes, { ...drops, ranges: 'ignored' });
    return (request, ...rest) =>
      (request.headers['if-range']?.startsWith('"') ? ignoring : honest)(request, ...rest);
  };
  const farm = (count, more = () => ({})) =>
    inRotation(
      ...Array.from({ length: count }, (_, node) =>
        file(bytes, { ...drops, etag: `"${node}"`, ...more(node) }),
      ),
    );

  test.each([
    ['a CDN that answers 200 to an ETag', cdn, 4],
    ['two nodes', () => farm(2), 6],
    ['two nodes, with a checksum', () => farm(2), 4, `--checksum=sha256=${hash('sha256', 'hex')}`],
    [
      'three nodes with dates of their own',
      () => farm(3, (node) => ({ lastModified: new Date(2020, node) })),
      8,
    ],
    ['a new ETag each time', () => farm(50), 7],
    ['two nodes, in chunks', () => farm(2), 60, '--max-concurrency=4'],
    ['a CDN, in chunks', cdn, 20, '--max-concurrency=2'],
  ])('a line that drops gets the file from %s', async (_name, handler, most, ...flags) => {
    const { run, tree, server } = await stage({ '/f': handler() }, dialect);
    expectExit(await run('/f', ...flags), 0);
    expect(tree()).toEqual({ f: digest(bytes) });
    expect(server.requests.length).toBeLessThanOrEqual(most);
  });

  // It differs in its first and last parts alone, so no overlap shows the change.
  const edited = Buffer.from(bytes)
    .fill(1, 100 * KiB, 101 * KiB)
    .fill(1, bytes.length - 9);
  const [was, is] = [file(bytes, drops), file(edited, drops)];

  test.each([
    ['for good', () => sequence(was, is), [edited]],
    ['on one node of two', () => inRotation(was, is), [bytes, edited]],
  ])('a small change %s is never mixed in', async (_name, handler, allowed) => {
    const { run, tree } = await stage({ '/f': handler() }, dialect);
    expectExit(await run('/f'), 0);
    expect(allowed.map(digest)).toContain(tree().f);
  });

  test.each([[[]], [['--max-concurrency=2']]])(
    'a server that knows only bytes=N- serves -c %j',
    async (flags) => {
      const simple = (request, ...rest) =>
        /-\d/.test(request.headers.range ?? '') || file(bytes)(request, ...rest);
      const { run, tree } = await stage({ '/f': simple }, dialect, { f: bytes.subarray(0, 9000) });
      expectExit(await run('/f', '-c', ...flags), 0);
      expectExit(await run('/f', '-c', ...flags), 0);
      expect(tree()).toEqual({ f: digest(bytes) });
    },
  );

  test.each([
    ['repr-digest', (data) => `sha-256=:${hash('sha256', 'base64', data)}:`],
    ['content-digest', (data) => `unixsum=:AA==:, sha-512=:${hash('sha512', 'base64', data)}:`],
    ['digest', (data) => `MD5=${hash('md5', 'base64', data)}`],
  ])('%s is verified, across a drop too', async (name, headerOf) => {
    const routes = {
      '/f': file(bytes, { ...drops, headers: { [name]: headerOf(bytes) } }),
      '/g': file(bytes, { ...drops, headers: { [name]: headerOf(other) } }),
    };
    const { run, tree } = await stage(routes, dialect);
    expectExit(await run('/f'), 0);
    expectExit(await run('/g'), 1, /digest header/);
    expect(tree()).toEqual({ f: digest(bytes) });
  });

  test.each([
    ['early', ({ end }) => ({ start: 10, end }), 0],
    ['late', ({ start, end }) => ({ start: start + 1, end }), 7],
    ['where it should, but ends soon', ({ start }) => ({ start, end: start + 9 }), 4],
  ])('--start-pos meets a 206 that starts %s', async (_name, alterRange, status) => {
    const { run, tree } = await stage({ '/f': file(bytes, { alterRange }) }, dialect);
    expectExit(await run('/f', '--start-pos=1000', '--tries=1'), status);
    expect(tree().f === digest(bytes.subarray(1000))).toBe(status === 0);
  });

  test.each([
    ['sample.tar', page(LOGIN), true],
    ['sample.tar', file(`\n<html><body>Too large to scan`), true],
    ['sample.tar', file(bytes, { type: 'text/html' }), false],
    ['sample.php', page(LOGIN), false],
  ])('a page saved as %s gets a warning, and nothing else does', async (name, handler, warns) => {
    const { status, stderr } = await (await stage({ '/f': handler }, dialect)).run('/f', '-O', name);
    expect([status, stderr.includes('is a web page')]).toEqual([0, warns]);
  });

  test.each([
    [[], 1],
    [['--tries=2'], 2],
  ])('a POST that gets no answer is, with %j, sent %i times', async (flags, count) => {
    const { run, server } = await stage({ '/f': (request) => request.socket.destroy() }, dialect);
    expectExit(await run('/f', '--post-data=a=1', ...flags), 4);
    expect(server.requests).toHaveLength(count);
  });
});

test.each([
  ['a refused POST', answer(500), ['--post-data=a'], 8],
  [
    'an error page that is wanted',
    (_, response) => response.writeHead(403).end(LOGIN),
    ['--content-on-error'],
    8,
  ],
  ['a login page', page(LOGIN), [], 0],
])('without -c, %s leaves the part to go on from', async (_name, handler, flags, status) => {
  const { run, tree, ranges } = await holding('nget', { '/f?gone': handler, '/f?new': bytes }, 'f.tar');
  expectExit(await run('/f?gone', '-O', 'f.tar', ...flags), status);
  expectExit(await run('/f?new', '-c', '-O', 'f.tar'), 0);
  expect(tree()).toEqual({ 'f.tar': digest(bytes) });
  expect(ranges().at(-1)).toBe(`bytes=${3 * MiB - 16 * KiB}-`);
});

test.each([
  ['a small file', bytes.subarray(0, 100), []],
  ['a large file', bytes, []],
  ['chunks', bytes, ['-mc', '4']],
])('when the last rename of %s fails, -c finishes without a request', async (_name, content, flags) => {
  const routes = {};
  const { run, tree, cwd, server } = await stage(routes);
  routes['/f'] = (...args) => {
    mkdirSync(join(cwd, 'f'), { recursive: true });
    return file(content)(...args);
  };
  expectExit(await run('/f', ...flags), 3);
  expect(tree()['f.part']).toBe(digest(content));
  rmdirSync(join(cwd, 'f'));
  server.requests.length = 0;
  expectExit(await run('/f', '-c'), 0);
  expect([tree(), server.requests]).toEqual([{ f: digest(content) }, []]);
});

describe.each([
  ['gzip', gzipSync],
  ['br', (data) => brotliCompressSync(data, { params: { [constants.BROTLI_PARAM_QUALITY]: 1 } })],
])('a %s body', (coding, compress) => {
  const plain = bytes.subarray(0, 300 * KiB);
  const packed = compress(plain);
  const stageWith = (digested, files) => {
    const headers = {
      'content-encoding': coding,
      'repr-digest': `sha-256=:${hash('sha256', 'base64', digested)}:`,
    };
    return stage({ '/f': file(packed, { headers }), '/f.gz': file(packed, { headers }) }, 'nget', files);
  };

  test.each([
    ['compressed', packed],
    ['plain', plain],
  ])('passes with a digest of its %s bytes', async (_name, digested) => {
    const { run, tree } = await stageWith(digested);
    expectExit(await run('/f'), 0);
    expect(tree()).toEqual({ f: digest(plain) });
  });

  test('fails with a digest of other bytes, and the old file stays', async () => {
    const { run, tree } = await stageWith(other, { f: 'old' });
    expectExit(await run('/f', '-O', 'f'), 7, /digest header/);
    expect(tree()).toEqual({ f: digest('old') });
  });

  test('named f.gz is verified too', async () => {
    const { run, tree } = await stageWith(other);
    expectExit(await run('/f.gz'), coding === 'gzip' ? 1 : 7, /digest header/);
    expect(tree()).toEqual({});
  });
});

describe('without validators, chunks of two versions of one size are told apart', () => {
  const [was, is] = [file(bytes, { etag: false }), file(other, { etag: false })];

  test.each([[[]], [['-cs', '0.5']]])('within a run %j', async (flags) => {
    const { run, tree } = await stage({ '/f': sequence(was, is) });
    expectExit(await run('/f', '-mc', '4', ...flags), 0);
    expect(tree()).toEqual({ f: digest(other) });
  });

  test('beyond a gap that an earlier run left', async () => {
    const mixed = Buffer.concat([bytes.subarray(0, 2 * MiB), other.subarray(2 * MiB)]);
    const { run, tree, cwd, server } = await stage({ '/f': was }, 'nget', { 'f.part': mixed });
    const source = hash('sha256', 'hex', server.url('/f'));
    const done = [
      [0, MiB],
      [2 * MiB, 4 * MiB],
    ];
    const state = { format: 'nget-part', version: 1, part: 'f.part', source, total: bytes.length, done };
    writeFileSync(join(cwd, 'f.part.nget'), JSON.stringify(state));
    expectExit(await run('/f', '-c'), 0);
    expect(tree()).toEqual({ f: digest(bytes) });
  });
});

describe('against a power cut', () => {
  /** Runs the command, and returns its writes, flushes and renames in order, each repeated one once. */
  async function traced(content, files, ...flags) {
    const { server, cwd } = await stage({ '/f': content }, 'nget', files);
    const env = {
      NODE_OPTIONS: `--require ${join(import.meta.dirname, 'fixtures/trace-files.cjs')}`,
      TRACE: join(tempDir(), 't'),
    };
    expectExit(await runNget([...flags, server.url('/f')], { cwd, env }), 0);
    const lines = readFileSync(env.TRACE, 'utf8')
      .trim()
      .replaceAll(`${cwd}/`, '')
      .replaceAll(cwd, '.')
      .split('\n');
    return lines.filter((line, index) => line !== lines[index - 1]);
  }

  test.each([
    ['a new file is not flushed', {}, [], ['write f.part', 'rename f.part f']],
    [
      'a file is flushed before it replaces one',
      { f: 'old' },
      [],
      ['write f.part', 'flush f.part', 'rename f.part f'],
    ],
    [
      '--fsync flushes any file and its name',
      {},
      ['--fsync'],
      ['write f.part', 'flush f.part', 'rename f.part f', 'flush .'],
    ],
    ['--fsync does so in place too', {}, ['--fsync', '--compat=wget'], ['write f', 'flush f', 'flush .']],
  ])('%s', async (_name, files, flags, expected) => {
    expect(await traced('new', files, ...flags)).toEqual(expected);
  });

  test('a state lists only what a finished flush covers', async () => {
    const trace = await traced(file(bytes, { bytesPerSecond: 2 * MiB }), {}, '-mc', '2');
    const listings = trace.flatMap((line, index) => (/^list [1-9]/.test(line) ? [index] : []));
    expect(listings.length).toBeGreaterThan(0);
    for (const index of listings) expect(trace[index - 1]).toBe('flush f.part');
  });

  test.each([
    ['after a restart', 'another boot', other],
    ['where they are zeros', undefined, Buffer.alloc(bytes.length)],
  ])('bytes that were never flushed are fetched again %s', async (_name, boot, lost) => {
    const { run, tree, cwd, ranges } = await holding('nget', {});
    const path = join(cwd, 'f.part.nget');
    writeFileSync(path, JSON.stringify({ ...JSON.parse(readFileSync(path, 'utf8')), flushed: MiB, boot }));
    writeFileSync(join(cwd, 'f.part'), Buffer.concat([bytes.subarray(0, MiB), lost.subarray(MiB, 3 * MiB)]));
    expectExit(await run('/f?old', '-c', '-O', 'f'), 0);
    expect([tree(), ranges()]).toEqual([{ f: digest(bytes) }, [`bytes=${MiB}-`]]);
  });
});
