import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { MAX_DOCUMENT_BYTES, MetalinkError, ranked, readDocument, readHeaders } from '../src/index.js';

const fixture = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url), 'utf8');
const plain = (value) => JSON.parse(JSON.stringify(value));
const read = (text) => plain(readDocument(Buffer.from(text)));
const four = fixture('four.meta4');
const expected = {
  name: 'dir/café.iso',
  size: 6,
  checksum: { algorithm: 'sha1', hex: 'b'.repeat(40) },
  pieces: { algorithm: 'md5', length: 4, hexes: ['c'.repeat(32), 'd'.repeat(32)] },
  mirrors: [
    { url: 'ftp://b.example/f', priority: 11, location: 'fr' },
    { url: 'https://a.example/f?x=1&y=2', priority: 1, location: 'de' },
  ],
  metaurls: [{ url: 'https://a.example/f.torrent', priority: 999999, mediaType: 'torrent' }],
};

describe.each(['four.meta4', 'three.metalink'])('%s', (name) => {
  test.each(
    Object.entries({
      'as it is': (xml) => xml,
      'with a BOM': (xml) => `\ufeff${xml}`,
      'in UTF-16LE': (xml) => Buffer.from(`\ufeff${xml}`, 'utf16le'),
      'in UTF-16BE': (xml) => Buffer.from(xml, 'utf16le').swap16(),
      'in UTF-32': (xml) => Buffer.from(Uint32Array.from(`\ufeff${xml}`, (c) => c.codePointAt(0)).buffer),
      'in Latin-1': (xml) => Buffer.from(xml.replace('UTF-8', 'ISO-8859-1'), 'latin1'),
      'with prefixes': (xml) => xml.replace(/<(\/?)(?=\w)/g, '<$1m:').replace('xmlns', 'xmlns:m'),
      'with CDATA and comments': (xml) => xml.replace('>6<', '> <!-- <a> --><![CDATA[6]]>\n<'),
      'with a doctype': (xml) => xml.replace('?>', '?><!DOCTYPE metalink>'),
      'with an extension': (xml) => xml.replace('<size>', '<size xmlns="urn:x">9</size><size>'),
    }),
  )('is read %s', (_, change) => expect(read(change(fixture(name)))).toEqual([expected]));
});

test.each([
  ...['../x', '/x', 'a/../../x', 'a/', '.', 'a\\x', 'C:x', 'a&#10;b'].map((name) => [
    'dir/café.iso',
    name,
    /unsafe/,
  ]),
  ['dir/café.iso', '', /no name/],
  ['>6<', '>six<', /size "six"/],
  ['>6<', '>60<', /pieces/],
  ['BBBB', '', /40 hexadecimal/],
])('%s as %s refuses that file alone', (from, to, message) => {
  const files = read(four.replace(from, to).replace('</file>', '</file><file name="ok"/>'));
  expect(files).toMatchObject([{ refusal: expect.stringMatching(message) }, { name: 'ok', mirrors: [] }]);
});

test.each([
  [/root/, ''],
  [/root/, '<html/>'],
  [/no file/, '<metalink/>'],
  [/cut off/, four.slice(0, four.indexOf('<hash'))],
  [/end tag "b" on line 2/, '<metalink>\n</b>'],
  [/DTD/, '<!DOCTYPE m [<!ELEMENT a ANY><!ENTITY a "b">]><metalink/>'],
  [/nest deeper/, '<a>'.repeat(1e6)],
  [/16 MiB/, Buffer.alloc(MAX_DOCUMENT_BYTES + 1)],
  [/not valid UTF-8/, Buffer.from(four, 'latin1')],
  [/"nope" is unknown/, four.replace('UTF-8', 'nope')],
])('a document fails with %s', (message, text) => expect(() => read(text)).toThrow(message));

test('priority comes before location', () => {
  const resources = [
    { priority: 2, location: 'de' },
    { priority: 1, location: 'us' },
    { priority: 1, location: 'de' },
  ];
  expect(ranked(resources, 'DE')).toEqual(resources.toReversed());
});

describe('headers', () => {
  const url = new URL('http://a.example/d/f');
  const link =
    '<http://b.example/a,b;c>; title="x, <y>; pri=9"; REL="Duplicate"; pri=2; geo=DE, <file:///f>; rel=duplicate, ' +
    '<f.meta4>; rel=describedby; type="application/metalink4+xml", <next>; rel=next';
  const digest = `MD5=${Buffer.alloc(16).toString('base64')}, SHA-256=${Buffer.alloc(32, 17).toString('base64')}`;

  test('give mirrors, metaurls and the strongest digest', () => {
    expect(plain(readHeaders({ link, digest }, url))).toEqual({
      checksum: { algorithm: 'sha256', hex: '1'.repeat(64) },
      mirrors: [{ url: 'http://b.example/a,b;c', priority: 2, location: 'de' }],
      metaurls: [
        { url: 'http://a.example/d/f.meta4', priority: 999999, mediaType: 'application/metalink4+xml' },
      ],
    });
  });

  test.each([undefined, 'SHA-256=AAAA', 'UNIXsum=1'])('give no mirrors with the digest %s', (digest) => {
    expect(readHeaders({ link, digest }, url).mirrors).toEqual([]);
  });

  test('of any text give only URLs that can be downloaded', () => {
    const text = fc.string({
      unit: fc.constantFrom(...link.split(/\b/), '\\', '"'),
      maxLength: 60,
      size: 'max',
    });
    const property = fc.property(text, (link) => {
      for (const mirror of readHeaders({ link, digest }, url).mirrors)
        expect(mirror.url.protocol).toBe('http:');
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });
});

test('a damaged document gives safe names or a MetalinkError', () => {
  const insert = fc.oneof(
    fc.string(),
    fc.constantFrom('<', '"', '../', '<!--', '<![CDATA[', '&#0;', '</file>'),
  );
  const edits = fc.array(fc.tuple(fc.nat(four.length), fc.nat(8), insert), { maxLength: 3 });
  const property = fc.property(edits, (list) => {
    const xml = list.reduce((text, [at, cut, put]) => text.slice(0, at) + put + text.slice(at + cut), four);
    let files = [];
    try {
      files = read(xml);
    } catch (error) {
      expect(error).toBeInstanceOf(MetalinkError);
    }
    for (const file of files) if (!file.refusal) expect(file.name).not.toMatch(/^\/|(^|\/)\.\.(\/|$)/);
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

test.each(['<', '<a ', '<a b="', '<!--', '<?', ' ', '; a="\\'])('a long run of %s does not hang', (unit) => {
  expect(() => read(`<metalink ${unit.repeat(300_000)}`)).toThrow(MetalinkError);
  expect(readHeaders({ link: unit.repeat(30_000) }, new URL('http://a.example/')).mirrors).toEqual([]);
});
