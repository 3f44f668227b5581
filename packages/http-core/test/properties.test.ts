import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parseChallenges } from '../src/auth/challenges.js';
import { Gunzip } from '../src/codings/gunzip.js';
import { ChunkedBody } from '../src/http1/chunked-body.js';
import { HttpError } from '../src/index.js';
import { redirectTarget } from '../src/layers/redirects.js';
import { HeadReader } from '../src/message/response-head.js';

const RUNS = { seed: 1, numRuns: 500 };
const cuts = fc.array(fc.integer({ min: 1, max: 30 }), { maxLength: 20 });
const data = fc.uint8Array({ maxLength: 60 }).map((bytes) => Buffer.from(bytes));
const textOf = (...words) => fc.string({ unit: fc.constantFrom(...words), maxLength: 30, size: 'max' });

function split(bytes, lengths) {
  let at = 0;
  const pieces = [...lengths, bytes.length].map((length) => {
    at += length;
    return bytes.subarray(at - length, at);
  });
  return pieces.filter((piece) => piece.length > 0);
}

/** What `read` returns, or the code of its refusal. Any other exception fails the test. */
function outcome(read) {
  try {
    return read();
  } catch (error) {
    if (error instanceof HttpError) return error.code;
    throw error;
  }
}

it('a head reads the same however it is split', () => {
  const read = (pieces) => {
    const reader = new HeadReader();
    return outcome(() => pieces.reduce((whole, piece) => whole ?? reader.push(piece)?.head, undefined));
  };
  const start = fc.constantFrom('HTTP/1.1 200', 'HTTP/1.0 100 ', '\r\n', '');
  const rest = textOf('HTTP/1.1 204', '\r\n', '\n', 'ETag', ...'\r :\ta\0\xff');
  const property = fc.property(start, rest, cuts, (first, text, lengths) => {
    const bytes = Buffer.from(`${first}${text}\r\n\r\n`, 'latin1');
    expect(read(split(bytes, lengths))).toEqual(read([bytes]));
  });
  fc.assert(property, RUNS);
});

describe('a chunked body', () => {
  const tidy = (pieces) =>
    outcome(() => {
      const body = new ChunkedBody();
      const emitted = [];
      for (const piece of pieces) body.push(piece, (bytes) => emitted.push(bytes));
      return Buffer.concat(emitted).toString('latin1');
    });

  it('keeps its data however it is spelled and split', () => {
    const chunks = fc.array(data.filter(({ length }) => length > 0));
    const spelling = [fc.constantFrom('', '  ', ';a=b'), fc.constantFrom('\n', '\r\n')];
    const property = fc.property(chunks, ...spelling, cuts, (parts, padding, lineEnd, lengths) => {
      const spell = (pad, end) =>
        [...parts, Buffer.alloc(0)]
          .map((part) => part.length.toString(16) + pad + end + part.toString('latin1') + end)
          .join('');
      expect(tidy(split(Buffer.from(spell(padding, lineEnd), 'latin1'), lengths))).toBe(
        Buffer.concat(parts).toString('latin1'),
      );
    });
    fc.assert(property, RUNS);
  });

  it('of any text reads the same however it is split', () => {
    const property = fc.property(textOf('\r\n', '1\r\n', ...'\n012f; -x'), cuts, (text, lengths) => {
      expect(tidy(split(Buffer.from(text), lengths))).toBe(tidy([Buffer.from(text)]));
    });
    fc.assert(property, RUNS);
  });
});

describe('gzip', () => {
  const gunzip = (pieces) => buffer(Readable.from(pieces).pipe(new Gunzip({})));
  const withEveryField = (member) =>
    Buffer.concat([
      Buffer.from('\x1f\x8b\x08\x1e\0\0\0\0\0\x03\x02\0xyname\0comment\0cc', 'latin1'),
      member.subarray(10),
    ]);

  it('gives the data of every member, however it is split and whatever follows', async () => {
    const members = fc.array(fc.tuple(data, fc.boolean()), { minLength: 1, maxLength: 3 });
    const junk = data.filter((bytes) => bytes[0] !== 0x1f);
    const property = fc.asyncProperty(members, junk, cuts, async (parts, after, lengths) => {
      const encoded = parts.map(([part, full]) => (full ? withEveryField(gzipSync(part)) : gzipSync(part)));
      const decoded = await gunzip(split(Buffer.concat([...encoded, after]), lengths));
      expect(decoded).toEqual(Buffer.concat(parts.map(([part]) => part)));
    });
    await fc.assert(property, RUNS);
  });

  it('fails when cut anywhere, and gives no other data when damaged', async () => {
    const property = fc.asyncProperty(data, fc.nat(), fc.nat(255), cuts, async (plain, at, byte, lengths) => {
      const bytes = gzipSync(plain);
      await expect(gunzip(split(bytes.subarray(0, at % bytes.length), lengths))).rejects.toThrow();
      bytes[at % bytes.length] = byte;
      expect(await gunzip(split(bytes, lengths)).catch(() => plain)).toEqual(plain);
    });
    await fc.assert(property, RUNS);
  });
});

describe('challenges', () => {
  it('give back any quoted value, whatever follows', () => {
    const property = fc.property(fc.string(), textOf('Basic', 'a', ...' ,="\\'), (realm, junk) => {
      const [first] = parseChallenges(`Digest realm="${realm.replace(/["\\]/g, '\\$&')}", ${junk}`);
      expect([first.scheme, first.params.get('realm')]).toEqual(['digest', realm]);
    });
    fc.assert(property, RUNS);
  });

  it.each([' ', 'a', 'a=', 'a="', '\\', '"', ', '])('are read from a megabyte of %j', (unit) => {
    expect(parseChallenges(`Basic realm=${unit.repeat(1e6 / unit.length)}`)[0].scheme).toBe('basic');
  });
});

it('any Location leads to an http URL or a refusal', () => {
  const text = textOf('file:', 'http:', 'javascript:', '//', '..', ...'/\\ \t%@[:#a\xe9\xc3');
  const property = fc.property(text, (location) => {
    const head = { status: 302, url: new URL('http://a.test/'), headers: new Map([['location', location]]) };
    expect(outcome(() => redirectTarget(head).protocol)).toMatch(/^(http:|BAD_REDIRECT)$/);
  });
  fc.assert(property, RUNS);
});
