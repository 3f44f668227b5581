import { describe, expect, test } from 'vitest';
import { rewriteLinks } from '../src/index.js';
import { latin1, rewrite, scan, urls } from './helpers.js';

const local = { path: 'x' };

test.each([
  ['<a href=" a#é ">', { path: `../a b?%#"'é` }, '<a href=" ../a%20b%3F%25%23%22%27%C3%A9#é ">'],
  ['<a href=a&#35;f>', { path: 'c:d/e' }, '<a href=c%3Ad/e&#35;f>'],
  ['<a href=a>', { url: "http://h/'?a&copy" }, '<a href=http://h/&#39;?a&amp;copy>'],
  ['<a href=a#f>', { url: 'http://h/#g' }, '<a href=http://h/#f>'],
  ['<img srcset="a, b 2x">', { path: 'c,' }, '<img srcset="c%2C, c%2C 2x">'],
  ['<p style="b:url(a)">', { url: 'http://h/(&)' }, '<p style="b:url(http://h/\\(&amp;\\))">'],
  [
    '<style>@import "a"</style>',
    { url: 'http://h/?&</style>' },
    '<style>@import "http://h/?&%3C/style%3E"</style>',
  ],
  ['<script type=module>import "/a"</script>', local, '<script type=module>import "./x"</script>'],
  ['<iframe srcdoc="<a href=a>">', { url: 'http://h/&' }, '<iframe srcdoc="<a href=http://h/&amp;amp;>">'],
  [
    '<base href=/ target=t><base href="b"><a href="#f"><a href="">',
    local,
    '<base target=t><base><a href="x#f"><a href="x">',
  ],
  ['<link integrity="i" href=a crossorigin>', local, '<link href=x>'],
  ['<link href=a integrity="i"rel=icon crossorigin=""/>', local, '<link href=x rel=icon />'],
  [
    '<link href=a integrity=i crossorigin>',
    { url: 'http://h/' },
    '<link href=http://h/ integrity=i crossorigin>',
  ],
  ['<video crossorigin><source src=a></video>', local, '<video><source src=x></video>'],
  ['<audio crossorigin></audio><source src=a>', local, '<audio crossorigin></audio><source src=x>'],
])('%s to %o', (html, target, expected) => expect(rewrite(html, target).toString()).toBe(expected));

test('leaves links without a target, and their attributes', () => {
  const html = '<img src=./a crossorigin><img src=b crossorigin>';
  const result = rewrite(html, ({ url }) => (url.endsWith('b') ? local : undefined));
  expect(result.toString()).toBe('<img src=./a crossorigin><img src=x>');
});

test('returns the same bytes when nothing changes, or when the plan is for others', () => {
  const bytes = Buffer.from('<a href=x>');
  expect(rewriteLinks(bytes, scan(bytes).plan, [local])).toBe(bytes);
  expect(rewriteLinks(bytes, scan('<a href=y>').plan, [{ path: 'z' }])).toBe(bytes);
});

describe('encodings', () => {
  test.each([
    [
      '<a href="\xe9\x80?\xe9\x80&#x3042;">',
      { charset: 'ISO-8859-1' },
      '%C3%A9%E2%82%AC?%E9%80%26%2312354%3B',
    ],
    ['<meta charset=koi8-r><a href=\xc1?\xc1>', {}, '%D0%B0?%C1'],
    ['<meta charset=koi8-r><a href=\xc3\xa9>', { charset: 'utf-8' }, '%C3%A9'],
    ['\xef\xbb\xbf<a href=\xc3\xa9>', { charset: 'koi8-r' }, '%C3%A9'],
    ['<!-- <meta charset=koi8-r> --><a href=\xe9>', { charset: 'nonsense' }, '%C3%A9'],
    ['<meta charset=utf-16><a href=\xc3\xa9>', {}, '%C3%A9'],
    ['a{content:"\x95\x5c";b:url(\x95\x5c?\x95\x5c)}', { kind: 'css', charset: 'sjis' }, '%E8%A1%A8?%95\\'],
    ['@charset "big5";a{b:url("\xb3\x5c")}', { kind: 'css' }, '%E8%A8%B1'],
    ['a{b:url("\x81\x5c")}', { kind: 'css', charset: 'gbk' }, '%E4%B9%97'],
    ['<a href="\x1b$B$"\x1b(B">', { charset: 'iso-2022-jp' }, '%E3%81%82'],
  ])('reads %j with %o', (text, info, expected) => expect(urls(latin1(text), info)).toEqual([expected]));

  test.each([
    [
      'html',
      '<!doctype html><html><head>\xe9<a href=x>',
      '<!doctype html><html><head><meta charset="koi8-r">\xe9<a href=x>',
    ],
    [
      'html',
      '<!--c--><!DOCTYPE html>\xe9<a href=x>',
      '<!--c--><!DOCTYPE html><meta charset="koi8-r">\xe9<a href=x>',
    ],
    ['html', '<html xmlns="n">\xe9<a href=x>', '<html xmlns="n"><meta charset="koi8-r"/>\xe9<a href=x>'],
    ['html', '<meta charset=utf-8>\xe9<a href=x>', '<meta charset=koi8-r>\xe9<a href=x>'],
    [
      'html',
      '<meta http-equiv=content-type content="text/html; charset=gbk">\xe9<a href=x>',
      '<meta http-equiv=content-type content="text/html; charset=koi8-r">\xe9<a href=x>',
    ],
    ['html', '<meta charset=KOI8>\xe9<a href=x>', '<meta charset=KOI8>\xe9<a href=x>'],
    ['html', '<a href=x>', '<a href=x>'],
    ['html', '<p>\xe9', '<meta charset="koi8-r"><p>\xe9'],
    ['css', '\xe9{b:url(x)}', '@charset "koi8-r";\xe9{b:url(x)}'],
    ['css', '@charset "gbk";\xe9{}', '@charset "koi8-r";\xe9{}'],
    ['svg', '<svg>\xe9', '<?xml version="1.0" encoding="koi8-r"?><svg>\xe9'],
    ['svg', '<?xml version="1.0"?><svg>\xe9', '<?xml version="1.0" encoding="koi8-r"?><svg>\xe9'],
    ['js', 'import "./x" // \xe9', 'import "./x" // \xe9'],
  ])('declares the charset of %s %j once', (kind, text, expected) => {
    const info = { kind, charset: 'koi8-r' };
    const once = rewrite(latin1(text), local, info);
    expect(once.toString('latin1')).toBe(expected);
    expect(rewrite(once, local, info)).toEqual(once);
  });

  test.each(['utf-16le', 'utf-16be'])('rewrites %s and marks it', (charset) => {
    const encode = (text) =>
      charset === 'utf-16be' ? Buffer.from(text, 'utf16le').swap16() : Buffer.from(text, 'utf16le');
    expect(urls(encode('\ufeff😀<a href=é>'))).toEqual(['%C3%A9']);
    expect(rewrite(encode('😀<a href=éé#f>'), local, { charset })).toEqual(encode('\ufeff😀<a href=x#f>'));
  });
});
