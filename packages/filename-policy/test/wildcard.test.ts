import { expect, test } from 'vitest';
import { wildcardMatcher } from '../src/wildcard.js';

test.each([
  ['*.jpg', ['.jpg', 'a.b.jpg'], ['a.jpeg', 'a.jpg.txt', 'a.JPG']],
  ['a?c', ['abc', 'a😀c', 'a\nc'], ['ac', 'abbc']],
  ['*a*b', ['ab', 'xaab', 'abab'], ['ba', 'aba']],
  ['[a-c0]', ['b', '0'], ['d', '-', '']],
  ['[!a-c][^x]', ['dy'], ['ay', 'dx']],
  ['[]a-]', [']', 'a', '-'], ['b']],
  ['[[:digit:]x]', ['7', 'x'], ['d', ':', '7]']],
  ['\\*[', ['*['], ['a[']],
  ['(a|b)+.', ['(a|b)+.'], ['ab.']],
  ['', [''], ['a']],
  [`${'*a'.repeat(40)}b`, [`${'a'.repeat(99)}b`], ['a'.repeat(999)]],
])('%s', (pattern, matching, others) => {
  expect([...matching, ...others].filter(wildcardMatcher(pattern))).toEqual(matching);
});
