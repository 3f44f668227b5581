import { expect, test } from 'vitest';
import { type DocumentKind, findLinks, rewriteLinks } from '../src/index.js';

const url = 'http://site.test/';
const pathsIn = (text: string, kind: DocumentKind): string[] =>
  findLinks(Buffer.from(text), { kind, url }).links.map((link) => link.url.slice(url.length));

test.each([
  'import x from // why\n  // and more\n  "./a"',
  'import // why\n x from "./a"',
  'export * from /* why */ "./a"',
  'import ( // why\n "/a")',
  'import(`./a`)',
  'import "\\x2e/a"',
  'import "htt\\x70://site.test/a"',
  'import "HTTP://site.test/a"',
])('the lexer is not spared %j', (script) => {
  expect(pathsIn(script, 'js')).toEqual(['a']);
});

test.each([
  ['<a href="a"></a><a href="#top"></a><base href="sub/">', ['sub/a', 'sub/']],
  ['<iframe srcdoc="<img src=a>"></iframe><base href="sub/">', ['sub/a']],
  ['<a href="a" title="<img src=b>">', ['a']],
  ['<a href="a" href="b" ping="c">', ['a', 'c']],
  ['<img\n  alt="src=&quot;b>"\n  SRC="a"\n/><script src="c"><img src="d"></script>', ['a', 'c']],
])('finds the links of %j', (page, paths) => {
  expect(pathsIn(page, 'html')).toEqual(paths);
});

test.each([0, 40, 4096])('a used scratch buffer of %i bytes leaves no trace', (size) => {
  const bytes = Buffer.from('<a href="same"></a><a href="/old#x"></a><a href="same"></a>');
  const { plan } = findLinks(bytes, { kind: 'html', url });
  const scratch = Buffer.alloc(size + 1, '?').subarray(1);
  const result = rewriteLinks(bytes, plan, [{ path: 'same' }, { path: 'new.html' }], { scratch });
  expect(Buffer.from(result).toString()).toBe(
    '<a href="same"></a><a href="new.html#x"></a><a href="same"></a>',
  );
});
