import { createHash } from 'node:crypto';
import { file, seededBytes, serve } from '@nget/test-server';
import { describe, expect, test } from 'vitest';
import { expectFiles, KiB, MiB, run, status } from './run.js';

const bytes = seededBytes(2 * MiB);
const sha1 = (data) => createHash('sha1').update(data).digest('hex');
const length = 256 * KiB;
const checksum = { algorithm: 'sha1', hex: sha1(bytes) };
const hexes = Array.from({ length: 8 }, (_, index) =>
  sha1(bytes.subarray(index * length, (index + 1) * length)),
);
const pieces = { algorithm: 'sha1', length, hexes };
const damaged = Buffer.from(bytes).fill(0, 100, 200);
const good = (etag = '"good"') => file(bytes, { etag });

async function fetchFrom(handlers, settings, job = { checksum }) {
  const servers = await Promise.all(handlers.map((handler) => serve(handler)));
  const [url, ...mirrors] = servers.map((server) => new URL(server.url('/f')));
  return { servers, ...(await run({ url, mirrors, size: bytes.length, ...job }, settings)) };
}

describe.each([1, 4])('on %i connections', (concurrency) => {
  const faults = {
    'is missing': () => status(404),
    'is busy': () => status(503),
    drops: () => file(bytes, { dropAfter: 1000, ranges: false }),
    'has another size': () => file(bytes.subarray(1)),
    'has a damaged piece': () => file(damaged),
    'has other bytes': () => file(seededBytes(bytes.length, 2)),
  };
  describe.each([{ checksum }, { pieces }, { checksum, pieces }])('with checksums %#', (job) => {
    test.each(Object.entries(faults))('a mirror that %s is made up for', async (_name, fault) => {
      for (const handlers of [
        [fault(), good()],
        [good(), fault()],
      ]) {
        expectFiles((await fetchFrom(handlers, { concurrency }, job)).directory, { f: bytes });
      }
    });
  });

  test('wrong bytes from every mirror never take the name', async () => {
    const { directory, result } = await fetchFrom(
      [file(damaged), file(damaged)],
      { concurrency },
      { checksum, pieces },
    );
    expect(result.error.code).toBe('CHECKSUM_MISMATCH');
    expectFiles(directory, {});
  });

  test('they are kept under another name on request', async () => {
    const { directory } = await fetchFrom([file(damaged)], { concurrency, keepMismatches: true });
    expectFiles(directory, { 'f.badhash': damaged });
  });
});

test('only a bad piece is fetched again', async () => {
  const { result } = await fetchFrom([file(damaged), good()], {}, { checksum, pieces });
  expect(result).toMatchObject({ outcome: 'saved', received: bytes.length + length });
});

test('chunks come from all mirrors at once', async () => {
  const { servers } = await fetchFrom([good('"a"'), good('"b"'), good('"c"')], {
    concurrency: 3,
    chunkSize: MiB / 2,
  });
  expect(servers.map(({ requests }) => requests.length)).toEqual([2, 1, 1]);
});

test('without a checksum, the bytes of two mirrors are never mixed', async () => {
  const first = file(damaged, { dropAfter: 1000 });
  expectFiles((await fetchFrom([first, good()], { concurrency: 4, retry: { tries: 1 } }, {})).directory, {
    f: bytes,
  });
});
