import { appendFileSync, readdirSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { seededBytes, tempDir } from '@nget/test-server';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { bodyOfBytes, bodyOfFile, bodyOfTemplate } from '../src/index.js';

const FORM = { type: 'multipart/form-data' };
const BIG = seededBytes(3_000_000);

async function bytesOf(body) {
  const bytes = await buffer(body.open());
  await body.close();
  expect(bytes.length).toBe(body.length);
  return bytes;
}

async function entriesOf(body) {
  return [
    ...(await new Response(await bytesOf(body), { headers: { 'content-type': body.type } }).formData()),
  ];
}

test.each([
  ['', ''],
  ['a={{+ x y&z}}&b={{- %C3%A9}}', 'a=x%20y%26z&b=é'],
  ['{{btoa é}} {{atob aGk=}}', 'w6k= hi'],
  ['{{- %7B%7B@ secret%7D%7D}}', '{{@ secret}}'],
  ['{{+ {{btoa >>>}}}}', 'Pj4%2B'],
  ['{{+ {"a":{"b":1}}}}', encodeURIComponent('{"a":{"b":1}}')],
  ['{"a":{{atob MQ==}}}', '{"a":1}'],
  ['{"text":"{{name}}"}', '{"text":"{{name}}"}'],
])('expands %j', async (template, expected) => {
  expect(String(await bytesOf(await bodyOfTemplate(template)))).toBe(expected);
});

test.each([
  ['a={{+ open', '{{+ open: it has no closing'],
  ['a={{atob *}}', 'not Base64'],
  ['a={{- 100%}}', 'two hex digits'],
  ['a={{@ }}', 'names no file'],
  ['a={{@ f | text/plain\r\nX: y}}', 'MIME type'],
  ['{{@ f}}', 'whole value'],
  ['a=x{{@ f}}', 'whole value'],
  ['a={{@ -}}&b={{@ - b}}', 'only once'],
  ['a={{@ -}}&b={{@ missing}}', 'cannot read missing: no such file'],
  ['a={{@ .}}', 'directory'],
])('refuses %j', async (template, message) => {
  await expect(bodyOfTemplate(template, { cwd: tempDir() })).rejects.toThrow(message);
});

test('bytes hold no tokens', async () => {
  expect(String(await bytesOf(bodyOfBytes(Buffer.from('{{@ x}}'))))).toBe('{{@ x}}');
});

test('a form keeps repeated and empty fields, and decodes once', async () => {
  const body = await bodyOfTemplate('a[]=1&a[]=&b&&c=x%20y=+%&d={{- %26e%3D%2541}}', FORM);
  expect((await entriesOf(body)).map(String)).toEqual(['a[],1', 'a[],', 'b,', 'c,x y=+%', 'd,&e=%41']);
});

test('a given boundary is used', async () => {
  const type = 'multipart/form-data; boundary="B"';
  const written = String(await bytesOf(await bodyOfTemplate('a=1', { type })));
  expect(written).toBe('--B\r\nContent-Disposition: form-data; name="a"\r\n\r\n1\r\n--B--\r\n');
  expect(String(await bytesOf(await bodyOfTemplate(written, { type })))).toBe(written);
});

test('files get a name and a type', async () => {
  const cwd = tempDir();
  for (const name of ['a&b.png', 'png']) writeFileSync(join(cwd, name), name);
  const template = 'f={{@ a&b.png}}&f={{@ png}}&f={{@ png | text/csv}}&f={{@ - "é"\n.json}}';
  const entries = await entriesOf(
    await bodyOfTemplate(template, { cwd, stdin: () => Readable.from(['in']) }),
  );
  expect(
    await Promise.all(entries.map(async ([, file]) => [file.name, file.type, await file.text()])),
  ).toEqual([
    ['a&b.png', 'image/png', 'a&b.png'],
    ['png', 'application/octet-stream', 'png'],
    ['png', 'text/csv', 'png'],
    ['"é"\n.json', 'application/json', 'in'],
  ]);
});

test('any fields come back from another parser', async () => {
  const unit = fc.constantFrom(...'a é😀"\r\n&=;+{}@-|', '--', '{{@ x}}');
  const field = fc.tuple(
    fc.string({ unit, minLength: 1 }),
    fc.string({ unit: fc.oneof(unit, fc.constant('%41')) }),
  );
  const property = fc.asyncProperty(fc.array(field, { minLength: 1 }), async (fields) => {
    const template = fields.map(
      ([name, value]) => `${encodeURIComponent(name)}={{atob ${Buffer.from(value).toString('base64')}}}`,
    );
    expect(await entriesOf(await bodyOfTemplate(template.join('&'), FORM))).toEqual(fields);
  });
  await fc.assert(property, { seed: 1 });
});

test('spooled input has no name on disk, and can be read twice at once', async () => {
  const folder = tempDir();
  const body = await bodyOfFile('-', { tempDir: folder, stdin: () => Readable.from([BIG, 'end']) });
  expect(readdirSync(folder)).toEqual([]);
  for (const copy of await Promise.all([buffer(body.open()), buffer(body.open())])) {
    expect(copy.equals(Buffer.concat([BIG, Buffer.from('end')]))).toBe(true);
  }
  await body.close();
});

test.each([
  ['grows', (path) => appendFileSync(path, 'x')],
  ['shrinks', (path) => truncateSync(path, 1_000_000)],
])('a file that %s is never sent whole', async (_name, change) => {
  const path = join(tempDir(), 'f');
  writeFileSync(path, BIG);
  const body = await bodyOfFile(path);
  let sent = 0;
  const send = async () => {
    for await (const chunk of body.open()) {
      if (sent === 0) change(path);
      sent += chunk.length;
    }
  };
  await expect(send()).rejects.toThrow('changed its size');
  expect(sent).toBeLessThan(BIG.length);
  await body.close();
});
