import { expect, test } from 'vitest';
import { findLinks, rewriteLinks } from '../src/index.js';

const page = { kind: 'html', url: 'http://h/' } as const;
const found = (html, info) =>
  findLinks(Buffer.from(html), { ...page, ...info }).links.map(({ url }) => url.slice(page.url.length));

function rewritten(html, target, classic) {
  const bytes = Buffer.from(html);
  const { links, plan } = findLinks(bytes, { ...page, classic });
  return String(
    rewriteLinks(
      bytes,
      plan,
      links.map(() => target),
      { classic },
    ),
  );
}

test.each([
  '<script type=module>import "./x"</script>',
  '<svg><image href=x /></svg>',
  '<iframe srcdoc="<img src=x>"></iframe>',
  '<img data-src=x>',
])('classic finds no link in %s', (html) => {
  expect(found(`${html}<img src=a>`, {})).toEqual(['x', 'a']);
  expect(found(`${html}<img src=a>`, { classic: true })).toEqual(['a']);
});

test.each([
  ['<!-- <img src=a> --><img src=b>', ['b']],
  ['<!-- -- --><img src=a> --><img src=b>', ['b']],
  ['<!-- x -- ><img src=a>', ['a']],
  ['<!-- x -- y <img src=a> -->', ['a']],
  ['<!----><img src=a>', ['a']],
])('strictComments reads %s', (html, expected) => {
  expect(found(html, { strictComments: true })).toEqual(expected);
});

test.each([
  ['<a href="a#f">', { path: 'é &"?%' }, '<a href="é&#32;&amp;&quot;%3F%25#f">'],
  ['<a href=a>', { path: 'h:80/b' }, '<a href="./h:80/b">'],
  ['<style>a{b:url(a)}</style>', { path: '(</style>' }, '<style>a{b:url(%28%3C/style%3E)}</style>'],
  ['<base href="/d/"><img src=a crossorigin>', { path: 'b' }, '<base href=""><img src="b" crossorigin>'],
])('classic rewrites %s', (html, target, expected) => {
  expect(rewritten(html, target, true)).toBe(expected);
});

test.each([
  ['//h/d/a?x=/y#f', '//h/d/n%3F.html#f'],
  ['../a', '../n%3F.html'],
  ['a', 'n%3F.html'],
  ['http://h', 'http://h/n%3F.html'],
  ['//h?q', '//h/n%3F.html'],
])('a name replaces the last segment of %s', (link, expected) => {
  expect(rewritten(`<a href="${link}">`, { name: 'n?.html' }, false)).toBe(`<a href="${expected}">`);
});
