import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { seededBytes, tempDir } from '@nget/test-server';
import { expect, test } from 'vitest';
import { WARCParser } from 'warcio';
import { Archive, readCdx } from '../src/index.js';

const HEAD = 'HTTP/1.1 200 OK\r\nServer: test\r\n\r\n';
const DIGEST = 'VL2MMHO4YXUKFWV63YHTWSBM3GXKSQ2N';
const LINE = `http://a.test/ 20260102030405 ${DIGEST} <urn:uuid:1>`;

function open(settings = {}) {
  const dir = tempDir();
  const failures = [];
  const archive = new Archive({
    prefix: join(dir, 'a'),
    onFailure: (error) => failures.push(error),
    ...settings,
  });
  return { dir, archive, failures };
}

function begin(archive, url, headers = []) {
  const exchange = archive.record(new URL(url));
  exchange.request(Buffer.from('GET / HTTP/1.1\r\n\r\n'));
  exchange.responseHead(Buffer.from(HEAD), { status: 200, headers: new Map(headers) });
  return exchange;
}

test.each([0, 1, 262_110, 262_111, 262_112, 1_500_001])(
  'interleaved bodies of %i bytes stay whole',
  async (size) => {
    const { dir, archive, failures } = open();
    const bodies = [seededBytes(size, 1), Buffer.alloc(size, 'x')];
    const exchanges = bodies.map((_, index) => begin(archive, `http://a.test/${index}`));
    for (let at = 0; at < size; at += 70_000) {
      for (const index of [0, 1]) exchanges[index].responseBody(bodies[index].subarray(at, at + 70_000));
    }
    expect(readdirSync(dir)).toEqual(['a.warc.gz']);
    for (const exchange of exchanges) exchange.end();
    archive.close();
    const found = [];
    // gunzip checks each member's CRC and length.
    for await (const record of new WARCParser([gunzipSync(readFileSync(join(dir, 'a.warc.gz')))])) {
      if (record.warcType === 'response') found.push(Buffer.from(await record.readFully()));
    }
    expect(found.map((body, index) => body.equals(bodies[index]))).toEqual([true, true]);
    expect(failures).toEqual([]);
  },
);

test('outside text cannot break a record or a line of the index', () => {
  const { dir, archive } = open({ gzip: false, cdx: true, info: ['a: b\r\n\r\nWARC/1.0'] });
  begin(archive, 'http://u:secret@a.test/a b>#c', [['location', '/x y\rz']]).end();
  archive.close();
  const text = readFileSync(join(dir, 'a.warc'), 'utf8');
  expect(text).toContain('a: b%0D%0A%0D%0AWARC/1.0\r\n');
  expect(text).toContain('WARC-Target-URI: http://a.test/a%20b%3E\r\n');
  const columns = readFileSync(join(dir, 'a.cdx'), 'utf8').split('\n')[1].split(' ');
  expect([columns.length, columns[6]]).toEqual([11, '/x%20y%0Dz']);
});

test('closing marks an unfinished exchange, and notices a lost file', () => {
  const kept = open({ gzip: false });
  begin(kept.archive, 'http://a.test/');
  kept.archive.close();
  expect(readFileSync(join(kept.dir, 'a.warc'), 'utf8')).toContain('WARC-Truncated: unspecified');
  const lost = open();
  rmSync(join(lost.dir, 'a.warc.gz'));
  lost.archive.close();
  expect(lost.failures).toMatchObject([{ code: 'FILE_IO', message: expect.stringContaining('removed') }]);
});

test.each([
  ['plain', ` CDX a b k u\n${LINE}\n`, 0],
  ['BOM and CRLF', `\ufeff CDX a b k u\r\n\r\n${LINE}\r\n`, 0],
  ['joined', ` CDX u k a\n CDX a b k u\n${LINE.replace(DIGEST, `sha1:${DIGEST}`)}`, 0],
  ['damaged', ` CDX a b k u\nhttp://a.test/ 2026\n${LINE}`, 1],
])('reads a %s index', async (_name, text, skipped) => {
  const path = join(tempDir(), 'a.cdx');
  writeFileSync(path, text);
  const captures = await readCdx(path);
  expect(captures.find('http://a.test/', DIGEST)).toEqual({
    recordId: '<urn:uuid:1>',
    date: '2026-01-02T03:04:05Z',
  });
  expect([captures.find('http://b.test/', DIGEST), captures.skipped]).toEqual([undefined, skipped]);
});
