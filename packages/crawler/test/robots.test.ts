import { expect, test } from 'vitest';
import { forbidsLinks, parseRobots } from '../src/scope/robots.js';

const forAll = (rules) => `User-agent: *\n${rules}`;

test.each([
  [forAll('Disallow: /a\nAllow: /a/b'), '/a/b/c', true],
  [forAll('Allow: /a\nDisallow: /a/b'), '/a/b/c', false],
  [forAll('Disallow: /a\nAllow: /a'), '/a', true],
  [forAll('Disallow: /A'), '/a', true],
  [forAll('Disallow:'), '/a', true],
  [forAll('Disallow: /'), '/robots.txt', true],
  [forAll('Disallow: /*.gif$'), '/a.gif.gif', false],
  [forAll('Disallow: /*.gif$'), '/a.gif?x', true],
  [forAll('Disallow: /a%2Ab'), '/a*b', false],
  [forAll('Disallow: /a%2Ab'), '/axb', true],
  [forAll('Disallow: /ツ'), '/%e3%83%84', false],
  [forAll('Disallow: /%62%61%7A'), '/baz', false],
  [forAll('Disallow: /a%2Fb'), '/a/b', true],
  [forAll('Disallow: /*?filter['), '/shop?filter%5Bsize%5D=1', false],
  [forAll('Disallow: /a # why'), '/ab', false],
  ['\ufeffuser-AGENT : *\rDISALLOW:/a\r', '/a', false],
  ['Disallow: /a\nUser-agent: *\nDisallow: /b', '/a', true],
  ['User-agent: *\nDisallow: /a\nUser-agent: NGET/1.0\nDisallow: /b', '/a', true],
  [
    'User-agent: nget\nDisallow: /a\nUser-agent: x\nDisallow: /c\nUser-agent: nget\nDisallow: /b',
    '/b',
    false,
  ],
  ['User-agent: nget\n\nUser-agent: x\nSitemap: /s\nDisallow: /a', '/a', false],
  ['User-agent: ngetbot\nDisallow: /', '/a', true],
  ['User-agent: *\nDisallow: /\nUser-agent: nget', '/a', true],
])('%j for %s allows: %s', (text, path, allowed) => {
  expect(parseRobots(Buffer.from(text), {}).allows(`http://site.test${path}`)).toBe(allowed);
});

test.each([
  ['noindex, nofollow', true],
  ['NONE', true],
  ['noindex', false],
  ['otherbot: noindex, nofollow', false],
  ['otherbot: noindex, nget: nofollow', true],
  ['max-image-preview: none', false],
  ['unavailable_after: 25 Jun 2030 15:00:00 GMT, nofollow', true],
])('X-Robots-Tag: %s forbids links: %s', (header, forbids) => {
  expect(forbidsLinks(header)).toBe(forbids);
});
