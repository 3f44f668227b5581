import { expect, test } from 'vitest';
import { Scope } from '../src/scope/scope.js';

test.each([
  ['www.a.co.uk', 'img.a.co.uk', true],
  ['a.co.uk', 'b.co.uk', false],
  ['a.github.io', 'b.github.io', false],
  ['example.com', 'notexample.com', false],
  ['127.0.0.1', '127.1.0.1', false],
])('spanning subdomains from %s to %s: %s', async (start, host, expected) => {
  const scope = await Scope.create({ spanSubdomains: true });
  scope.addStart(new URL(`http://${start}/`));
  expect(scope.admits(new URL(`http://${host}/`), false)).toBe(expected);
});
