import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatDuration, formatSize } from '../src/report/format.js';
import { createPalette } from '../src/report/palette.js';
import { printable, printableJson } from '../src/report/printable.js';
import { layOutRows } from '../src/report/progress-layout.js';
import { fitText, textWidth } from '../src/report/text-width.js';

test.each([
  ['naïve 日本語 🎉.txt', 'naïve 日本語 🎉.txt'],
  ['a\x1b[2Jb', 'a\\x1b[2Jb'],
  ['a\r\nb\x7f', 'a\\x0d\\x0ab\\x7f'],
  ['\x9b31m', '\\x9b31m'],
  ['photo\u202egpj.exe\u2066', 'photo\\u202egpj.exe\\u2066'],
])('printable(%j)', (text, expected) => {
  expect(printable(text)).toBe(expected);
  const json = printableJson({ text });
  expect(printable(json)).toBe(json);
  expect(JSON.parse(json)).toEqual({ text });
});

test.each([
  [0, '0 B'],
  [1023, '1023 B'],
  [1536, '1.50 KiB'],
  [10_239, '10.0 KiB'],
  [2 ** 20 - 1, '1.00 MiB'],
  [300 * 2 ** 30, '300 GiB'],
])('%i bytes read %s', (bytes, expected) => {
  expect(formatSize(bytes)).toBe(expected);
});

test.each([
  [12.4, '12ms'],
  [999.7, '1.0s'],
  [59_600, '1m00s'],
  [7_800_000, '2h10m'],
  [97_200_000, '1d03h'],
])('%d ms read %s', (ms, expected) => {
  expect(formatDuration(ms)).toBe(expected);
});

test.each([
  ['a.txt', 7, 'a.txt  '],
  ['archive-0001.tar', 11, 'archi…1.tar'],
  ['日本語の名前.zip', 10, '日本….zip '],
  ['🎉🎉', 5, '🎉🎉 '],
  ['e\u0301', 2, 'e\u0301 '],
  ['name', 1, '…'],
])('%s in %i cells', (text, width, expected) => {
  expect(fitText(text, width)).toBe(expected);
});

test('a bar, the speed and the time left show at every width from 70 up', () => {
  const row = { label: 'long-name'.repeat(20), size: 50, total: 100, speed: 10 };
  for (let width = 70; width < 200; width++) {
    expect(layOutRows([row], width, createPalette(false))[0]).toMatch(/█░.* 50% .* 10 B\/s +5s left$/);
  }
});

test('no progress line is wider than the terminal', () => {
  const row = fc.record({
    label: fc.string({ unit: 'grapheme', maxLength: 90, size: 'max' }).map(printable),
    size: fc.maxSafeNat(),
    total: fc.option(fc.maxSafeNat(), { nil: undefined }),
    speed: fc.nat(),
  });
  fc.assert(
    fc.property(fc.array(row, { maxLength: 4 }), fc.nat(200), (rows, width) => {
      for (const line of layOutRows(rows, width, createPalette(false))) {
        expect(textWidth(line)).toBeLessThanOrEqual(width);
        expect(line).not.toMatch(/NaN|Infinity|undefined/);
      }
    }),
    { seed: 1, numRuns: 500 },
  );
});
