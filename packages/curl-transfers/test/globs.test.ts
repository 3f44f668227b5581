import { expect, test } from 'vitest';
import { expand } from '../src/globs.js';

test.each([
  ['{a,b}[1-2]', ['a1', 'a2', 'b1', 'b2']],
  ['[098-102:2]', ['098', '100', '102']],
  ['http://[::1]:80/a[]', ['http://[::1]:80/a[]']],
  ['\\[a\\]', ['[a]']],
])('%s expands', (pattern, texts) => {
  expect([...expand(pattern)].map(({ text }) => text)).toEqual(texts);
});

test.each(['[2-1]', '[1-2:0]', '[a-9]', '[A-z]', '{a', 'a]', '{}', '{a,{b}}'])('%s is refused', (pattern) => {
  expect(() => [...expand(pattern)]).toThrow('bad range or set');
});

test('a huge range is not held in memory', () => {
  expect(expand('[1-999999999999]').next().value).toEqual({ text: '1', values: ['1'] });
});
