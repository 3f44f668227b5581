import { createHash } from 'node:crypto';
import { cpSync, readFileSync, statSync, symlinkSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { file, readTree, seededBytes, serve, tempDir } from '@nget/test-server';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parseState } from '../src/sinks/part-state.js';
import { expectFiles, KiB, MiB, rangesAsked, run, status } from './run.js';

const bytes = seededBytes(2 * MiB);
const other = seededBytes(2 * MiB, 2);
const sha256 = (data) => createHash('sha256').update(data).digest('hex');
const lastModified = new Date('2020-01-01T00:00:00Z');

/** A server, and a folder in which a run was interrupted after `held` bytes. */
async function interrupted(concurrency = 1, options = {}, settings = {}) {
  const routes = { '/f': file(bytes, { stallAfter: 100 * KiB, ...options }) };
  const server = await serve(routes);
  const stop = new AbortController();
  const onEvent = ({ type, size }) => type === 'progress' && size >= concurrency * 100 * KiB && stop.abort();
  const { directory, result } = await run(
    server.url('/f'),
    { concurrency, ...settings },
    { signal: stop.signal, onEvent },
  );
  expect(result.error.code).toBe('ABORTED');
  routes['/f'] = file(bytes, options);
  server.requests.length = 0;
  const resume = (more = {}) =>
    run(server.url('/f'), { directory, onExisting: 'resume', ...settings, ...more });
  return { server, routes, directory, held: result.size, resume };
}

describe.each([1, 4])('a run on %i connections, interrupted,', (before) => {
  test.each([1, 3])('is resumed on %i with only what is missing', async (concurrency) => {
    const { directory, held, resume } = await interrupted(before);
    expect(Object.keys(readTree(directory))).toEqual(['f.part', 'f.part.nget']);
    expect((await resume({ concurrency })).result.received).toBe(bytes.length - held);
    expectFiles(directory, { f: bytes });
  });

  test.each([
    ['is replaced', other, { ignoreIfRange: true }],
    ['is shorter', other.subarray(0, 10), { ignoreIfRange: true }],
    ['has no ranges', bytes, { ranges: false }],
  ])('starts again if the file %s', async (_name, now, options) => {
    const { directory, routes, resume } = await interrupted(before);
    routes['/f'] = file(now, options);
    await resume();
    expectFiles(directory, { f: now });
  });

  test.each(['', '{"format":', '{"format":"nget-part","version":99}'])(
    'starts again on the state %j',
    async (text) => {
      const { directory, resume } = await interrupted(before);
      writeFileSync(join(directory, 'f.part.nget'), text);
      expect((await resume()).result.received).toBe(bytes.length);
      expectFiles(directory, { f: bytes });
    },
  );

  test.each(['replace', 'skip'])('leaves nothing behind under %s', async (onExisting) => {
    const { directory, resume } = await interrupted(before);
    await resume({ onExisting });
    expectFiles(directory, { f: bytes });
  });

  test('keeps its bytes through a run that fails', async () => {
    const { directory, routes, held, resume } = await interrupted(before);
    routes['/f'] = status(404);
    expect((await resume()).result.outcome).toBe('failed');
    routes['/f'] = file(bytes);
    expect((await resume()).result.received).toBe(bytes.length - held);
    expectFiles(directory, { f: bytes });
  });

  test('is resumed under a name from Content-Disposition', async () => {
    const headers = { 'content-disposition': 'attachment; filename=g' };
    const { directory, held, resume } = await interrupted(
      before,
      { headers },
      { naming: { contentDisposition: true } },
    );
    expect((await resume()).result.received).toBe(bytes.length - held);
    expectFiles(directory, { g: bytes });
  });
});

test('the part of one URL is not resumed from another', async () => {
  const { server, routes, directory } = await interrupted(1, { etag: '"same"' });
  routes['/g'] = file(other, { etag: '"same"' });
  await run({ url: server.url('/g'), output: 'f' }, { directory, onExisting: 'resume' });
  expectFiles(directory, { f: other });
});

describe('resuming bytes without a state', () => {
  async function resume(files, options = {}, job = {}) {
    const server = await serve({ '/f': file(bytes, { lastModified, ...options }) });
    const directory = tempDir();
    for (const [name, content] of Object.entries(files)) writeFileSync(join(directory, name), content);
    job.prepare?.(join(directory, 'f'));
    return { server, ...(await run({ url: server.url('/f'), ...job }, { directory, onExisting: 'resume' })) };
  }

  test.each(['f', 'f.part'])('goes on from a short %s', async (name) => {
    const { server, directory } = await resume({ [name]: bytes.subarray(0, 1000) });
    expect(rangesAsked(server)).toEqual(['bytes=488-']);
    expectFiles(directory, { f: bytes });
  });

  test('leaves a whole file untouched', async () => {
    let before = {};
    const prepare = (path) => {
      before = statSync(path);
    };
    const { directory, result } = await resume({ f: bytes }, {}, { prepare });
    expect(result).toMatchObject({ outcome: 'unchanged', received: 0 });
    expect(statSync(join(directory, 'f'))).toMatchObject({ ino: before.ino, mtimeMs: before.mtimeMs });
    expectFiles(directory, { f: bytes });
  });

  test.each([
    ['other bytes', { f: other.subarray(0, 1000) }],
    ['other bytes of the same length', { f: other }],
    ['a longer file', { f: Buffer.concat([bytes, other]) }],
    ['a whole part', { 'f.part': bytes }],
    ['an empty part', { 'f.part': '' }],
  ])('ends with the right file from %s', async (_name, files) => {
    expectFiles((await resume(files)).directory, { f: bytes });
  });

  const wrongStart = Buffer.concat([other.subarray(0, 10), bytes.subarray(10)]);

  test('starts again if the server has changed the file since', async () => {
    const prepare = (path) => utimesSync(path, new Date(0), new Date(0));
    expectFiles((await resume({ f: wrongStart.subarray(0, 9000) }, {}, { prepare })).directory, { f: bytes });
  });

  test('fetches a whole file again if its checksum is wrong', async () => {
    const checksum = { algorithm: 'sha256', hex: sha256(bytes) };
    expectFiles((await resume({ f: wrongStart }, {}, { checksum })).directory, { f: bytes });
  });

  test('keeps the short file if the rest does not come', async () => {
    const short = bytes.subarray(0, 1000);
    const server = await serve({ '/f': file(bytes, { dropAfter: 600 }) });
    const directory = tempDir();
    writeFileSync(join(directory, 'f'), short);
    await run(server.url('/f'), { directory, onExisting: 'resume', retry: { tries: 1 } });
    expect(readTree(directory).f).toEqual(short);
  });
});

describe('a foreign NAME.part', () => {
  test.each(['replace', 'resume'])('is left alone under %s', async (onExisting) => {
    const server = await serve({ '/f': bytes });
    const directory = tempDir();
    writeFileSync(join(directory, 'f.part'), 'mine');
    await run(server.url('/f'), { directory, onExisting });
    expectFiles(directory, { f: bytes, 'f.part': 'mine' });
  });

  test('that is a symlink is not written through', async () => {
    const server = await serve({ '/f': bytes });
    const [directory, outside] = [tempDir(), tempDir()];
    writeFileSync(join(outside, 'x'), 'mine');
    for (const name of ['f.part', 'f.part.nget']) symlinkSync(join(outside, 'x'), join(directory, name));
    await run(server.url('/f'), { directory, onExisting: 'resume' });
    expect(readTree(directory).f.equals(bytes)).toBe(true);
    expectFiles(outside, { x: 'mine' });
  });

  test('may be another download of the run', async () => {
    const slow = { bytesPerSecond: 8 * MiB };
    const server = await serve({
      '/f': file(bytes, slow),
      '/f.part': file(other, slow),
      '/f.part.nget': 'x',
    });
    const urls = ['/f', '/f.part', '/f.part.nget'].map((path) => server.url(path));
    const { directory } = await run(urls, { concurrency: 3 });
    expectFiles(directory, { f: bytes, 'f.part': other, 'f.part.nget.1': 'x' });
  });
});

test('two runs aiming at one file take turns', async () => {
  const slow = { bytesPerSecond: 4 * MiB };
  const server = await serve({ '/a': file(bytes, slow), '/b': file(other, slow) });
  const directory = tempDir();
  const runs = await Promise.all(
    ['/a', '/b'].map((path) => run({ url: server.url(path), output: 'f' }, { directory })),
  );
  expect(runs.map(({ result }) => result.outcome)).toEqual(['saved', 'saved']);
  const waited = runs.findIndex(({ events }) => events.some(({ type }) => type === 'notice'));
  expectFiles(directory, { f: [bytes, other][waited] });
});

describe('the stored state', () => {
  const fixture = join(import.meta.dirname, 'fixtures/part-v1');
  const text = readFileSync(join(fixture, 'letters.txt.part.nget'), 'utf8');

  test('of version 1 resumes', async () => {
    const server = await serve({ '/letters.txt': file('abcdefghijklmnop', { etag: '"v1"' }) });
    const url = server.url('/letters.txt');
    const directory = tempDir();
    cpSync(fixture, directory, { recursive: true });
    const state = text.replace(sha256('http://files.example.test/letters.txt'), sha256(url));
    writeFileSync(join(directory, 'letters.txt.part.nget'), state);
    await run(url, { directory, onExisting: 'resume' });
    expect(rangesAsked(server)).toEqual(['bytes=4-7', 'bytes=12-15']);
    expectFiles(directory, { 'letters.txt': 'abcdefghijklmnop' });
  });

  test('never claims bytes beyond the file, whatever a field holds', () => {
    const field = fc.constantFrom('owner', 'part', 'total', 'done', 'etag');
    const value = fc.oneof(
      fc.jsonValue(),
      fc.array(fc.array(fc.integer({ min: -2, max: 20 }), { maxLength: 3 })),
    );
    const property = fc.property(field, value, (name, replacement) => {
      const state = parseState(JSON.stringify({ ...JSON.parse(text), [name]: replacement }));
      for (const [start, end] of state?.done ?? [])
        expect(0 <= start && start <= end && end <= state.total).toBe(true);
    });
    fc.assert(property, { seed: 1, numRuns: 1000 });
  });
});
