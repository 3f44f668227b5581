import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  fitName,
  foldersFromUrl,
  nameFromDisposition,
  nameFromUrl,
  safeName,
  withExtension,
} from '../src/index.js';

const SEEDED = { seed: 1, numRuns: 1000 };
const awkward = fc.constantFrom(
  ...'./\\\0\n %?;="é日',
  '..',
  '%2e',
  '%2F',
  '%00',
  '%C3',
  '🙂',
  '\ud800',
  'con',
);
const unit = fc.oneof(awkward, fc.string({ unit: 'binary', minLength: 1, maxLength: 1 }));
const text = fc.oneof(fc.string({ unit, maxLength: 4 }), fc.string({ unit, maxLength: 200, size: 'max' }));
const rules = fc.record({
  defaultPage: text,
  dropQuery: fc.boolean(),
  restrict: fc.shuffledSubarray(['unix', 'windows', 'ascii', 'nocontrol', 'lowercase', 'uppercase']),
});

function expectSafe(name, { restrict }) {
  expect(name).not.toMatch(/^\.{0,2}$|[/\0]|\p{Surrogate}/u);
  expect(Buffer.byteLength(name)).toBeLessThanOrEqual(255);
  if (!restrict.includes('nocontrol')) expect(name).not.toMatch(/\p{Control}/u);
  if (restrict.includes('ascii')) expect(name).toMatch(/^\p{ASCII}+$/u);
  if (restrict.indexOf('windows') > restrict.indexOf('unix')) {
    expect(name).not.toMatch(/[\\|:?"*<>]|[. ]$|^con(\.|$)/i);
  }
}

describe('every name is one safe segment', () => {
  it('from any text', () => {
    fc.assert(
      fc.property(text, rules, (name, chosen) => expectSafe(safeName(name, chosen), chosen)),
      SEEDED,
    );
  });

  it('from any URL', () => {
    const property = fc.property(text, rules, (path, chosen) =>
      expectSafe(nameFromUrl(new URL(`http://example.test/${path}`), chosen), chosen),
    );
    fc.assert(property, SEEDED);
  });

  it('for each folder of any URL', () => {
    const host = fc.constantFrom('example.test', '..', '[::1]:81', 'con', 'h'.repeat(300));
    const property = fc.property(host, text, fc.nat(2), rules, (name, path, cutFolders, chosen) => {
      const url = new URL(`http://${name}/${path}/x`);
      const folders = foldersFromUrl(url, { ...chosen, cutFolders, protocolFolder: true });
      expect(folders.length).toBeGreaterThanOrEqual(2);
      for (const folder of folders) expectSafe(folder, chosen);
    });
    fc.assert(property, SEEDED);
  });

  it('with the extension of any type', () => {
    const type = fc.oneof(
      text,
      fc.constantFrom('text/html', 'image/svg+xml', 'font/woff2', 'constructor', ''),
    );
    const property = fc.property(text, type, rules, (name, contentType, chosen) => {
      const adjusted = withExtension(safeName(name, chosen), contentType, 'all');
      expectSafe(adjusted, chosen);
      if (contentType === 'text/html') expect(adjusted).toMatch(/\.html?$/i);
    });
    fc.assert(property, SEEDED);
  });

  it('from any header, and never a hidden file', () => {
    const start = fc.constantFrom('', 'filename=', 'filename="', "filename*=utf-8''", 'filename*0=');
    const property = fc.property(start, text, rules, (prefix, value, chosen) => {
      const name = nameFromDisposition(Buffer.from(prefix + value).toString('latin1'), chosen);
      if (name === undefined) return;
      expectSafe(name, chosen);
      expect(name).not.toMatch(/^\./);
    });
    fc.assert(property, SEEDED);
  });
});

describe('fitName', () => {
  it('fits any name and suffix, and keeps names that differ late apart', () => {
    const property = fc.property(text, text, text, (start, end, suffix) => {
      const [one, other] = ['1', '2'].map((mark) => fitName(start + mark + end, suffix));
      expect(one).not.toBe(other);
      expect(Buffer.byteLength(one)).toBeLessThanOrEqual(255);
      if (Buffer.byteLength(suffix) < 200) expect(one.endsWith(suffix)).toBe(true);
    });
    fc.assert(property, SEEDED);
  });
});
