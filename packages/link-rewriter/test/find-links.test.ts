import { transform } from 'lightningcss';
import { describe, expect, test } from 'vitest';
import { DIRECTORY, scan, urls } from './helpers.js';

describe('HTML', () => {
  test.each([
    [`<A HREF=a><img src='b'><a href = " c\n ">`, ['a', 'b', 'c']],
    ['<a href="a#1"><a href="a#2"><a href=./a>', ['a']],
    ['<a href=a href=b><a href href=c>', ['a']],
    ['<a href="#x"><a href=""><img src=""><form action="">', []],
    ['<a href="mailto:a@b"><a href="java\nscript:x"><img src="data:,x"><a href="http://[">', []],
    ['<a href=ftp://h/a><a href=ftps://h/b><a href=//h>', ['ftp://h/a', 'ftps://h/b', 'http://h/']],
    ['<a href="?a&amp;b&copy=1&#x26;c"><a href="&eacute;&#35;x">', ['page.html?a&b&copy=1&c', '%C3%A9']],
    ['<img srcset="a,b 1x,c, d,, e (x, y) 2x,f">', ['a,b', 'c', 'd', 'e', 'f']],
    ['<link rel=preload imagesrcset="a 1x, data:x,y 2x"><video poster=b><track src=c>', ['a', 'b', 'c']],
    ['<object data=a><param name=movie value=b><param name=x value=c><div data=d>', ['a', 'b']],
    ['<input src=a><input type=IMAGE src=b><td background=c><div href=d>', ['b', 'c']],
    [
      '<img data-src=a data-srcset="b 2x" data-original=c.png data-lazy=true data-bg="url(d)">',
      ['a', 'b', 'c.png', 'd'],
    ],
    [
      '<p style="background:url(&quot;a\\2e png&quot;)"><style>@import "b&amp;";</style>',
      ['a.png', 'b&amp;'],
    ],
    ['<noscript><img src=a></noscript><template><img src=b></template>', ['a', 'b']],
    [`<meta http-equiv=Refresh content="0; URL='a' x"><meta content="1,b" http-equiv=refresh>`, ['a', 'b']],
    ['<meta http-equiv=refresh content=5><meta name=x content="0;url=a">', []],
    [
      '<svg><use xlink:href=a#i /><image href=b /><path fill="url(c#g)" mask="url(#m)"/></svg>',
      ['a', 'b', 'c'],
    ],
    ['<svg><title/><style>a{b:url(a&amp;)}</style><![CDATA[><a href=b>]]></svg><a href=c>', ['a&', 'c']],
    ['<!-- <a href=a> --><!--><a href=b><!-- --!><a href=c><![CDATA[><a href=d>', ['b', 'c', 'd']],
    ['<script>"<a href=a>"; import("./b")</script><textarea><a href=c></textarea><a href=d>', ['d']],
    ['<script><!--<script></script><a href=a></script><a href=b>', ['b']],
    ['<iframe src=a><a href=b></iframe><tmp><a href=c><plaintext></plaintext><a href=d>', ['a', 'c']],
    ['<script type=module>import "./a"; import "b"</script>', ['a']],
    [
      '<script type=importmap>{"imports":{"./k":".\\/a","p/":"./p/"},"scopes":{"/s/":{"x":"./b"}},"z":{"x":"./c"}}</script>',
      ['a', 'b'],
    ],
    [
      '<iframe srcdoc="<base href=s/><img src=&quot;a?b&amp;amp;c&quot;>"></iframe><img src=d>',
      ['s/a?b&c', 'd'],
    ],
    ['<a href=a><base target=x><base href=b/><base href=c/>', ['b/a']],
    ['<base href=b/><a href=#x><p style="fill:url(#x)"><img src="">', ['b/']],
    ['<base href=page.html><a href=#x>', []],
    ['<template><base href=b/></template><base href="data:,"><a href=a>', ['a']],
    ['<a href="a', []],
  ])('%s', (html, expected) => expect(urls(html)).toEqual(expected));

  test.each([
    ['<area href=a>', 'page', 'area', true],
    ['<link rel="alternate" href=/a>', 'page', 'link', false],
    ['<link href=//h/a rel="Alternate Stylesheet">', 'requisite', 'link', false],
    ['<link rel="shortcut icon" href=../a>', 'requisite', 'link', true],
    ['<link rel=preconnect href=http://h>', 'reference', 'link', false],
    ['<FRAME src=a>', 'requisite', 'frame', true],
    ['<form action=a>', 'reference', 'form', true],
    ['<a ping="a a">', 'reference', 'a', true],
    ['<q cite=\\a>', 'reference', 'q', false],
  ])('describes %s', (html, role, tag, relative) => {
    expect(scan(html).links).toEqual([{ url: expect.any(String), role, tag, relative }]);
  });

  test.each([
    ['<meta name=ROBOTS content="noindex,NoFollow">', true],
    ['<meta content=none name=robots>', true],
    ['<meta name=robots content="max-image-preview: none">', false],
    ['<meta name=other content=nofollow>', false],
  ])('reads %s', (html, nofollow) => expect(scan(html).nofollow).toBe(nofollow));

  test('lists a URL once for each role', () => {
    expect(scan('<a href=a><img src=a><a href=a>').links.map(({ role }) => role)).toEqual([
      'page',
      'requisite',
    ]);
  });

  test('prefers the given base, and does without any', () => {
    expect(urls('<base href=b/><a href=a><a href=#x>', { base: 'http://h/' })).toEqual(['http://h/a']);
    expect(urls('<a href=a><a href=http://h/>', { url: '' })).toEqual(['http://h/']);
  });

  test("keeps the document's credentials out of links", () => {
    expect(urls('<a href=a>', { url: 'http://me:secret@h/' })).toEqual(['http://h/a']);
  });

  test('tells the pages of one directory apart', () => {
    for (const name of ['a', 'b']) {
      expect(urls('<a href=?q><a href=http:>', { url: DIRECTORY + name })).toEqual([`${name}?q`, name]);
    }
  });
});

test('SVG files', () => {
  const svg = `<?xml-stylesheet href="a"?><s:svg><s:image xlink:href="b"/><script href="c"/>
    <style>@import "d&amp;"; <![CDATA[ a>b{fill:url(e&amp;)} ]]></style><!-- <use href="x"/> --><a href="f"/></s:svg>`;
  expect(urls(svg, { kind: 'svg' })).toEqual(['a', 'b', 'c', 'd&', 'e&amp;', 'f']);
});

describe('CSS', () => {
  const cases = [
    [`a{b:url(a);b:URL( 'b' );b:url( c )}`, ['a', 'b', 'c']],
    ['\ufeff@import"a";@IMPORT url(b) supports(x:url(c));', ['a', 'b']],
    [
      'a{background:image-set("a" 1x type("image/png"),url(b) 2x);b:-webkit-image-set("c" 1x)}',
      ['a', 'b', 'c'],
    ],
    ['a{--x:url(a);*zoom:1;_b:url(b)\\9}', ['a', 'b']],
    ['a{b:\\75rl(a\\)\\20 b);c:url("c\\\nd")}', ['a)%20b', 'cd']],
    ['/* url(a) */a{content:"url(b)";c:myurl(c);d:url(#d);e:url()}', []],
    ['@namespace url(a);@supports (b:url(b)){a{b:url(c)}}', ['c']],
    ['@font-face{src:url(a?#iefix) format("eot"),local("b")}', ['a?']],
    ['a{b:url(a b);c:"x\n;d:url(/*c*/)}e{f:url(d', ['http://site.test/*c*/', 'd']],
  ];
  test.each(cases)('%s', (css, expected) => expect(urls(css, { kind: 'css' })).toEqual(expected));

  test('finds what lightningcss finds', () => {
    const css = `@import "a.css" screen;@import url(b\\ c.css);@font-face{src:url(é.woff)format("woff")}
      @media print{a{cursor:url('d\\'.cur'),auto;&:hover{mask:url(e.svg#m)}}}
      b{background:image-set("f.png" 1x,url(g.png) 2x),url("h\\2c i.png");content:"url(no)"}`;
    const { dependencies } = transform({
      filename: 'x.css',
      code: Buffer.from(css),
      analyzeDependencies: true,
    });
    const expected = dependencies.map(({ url }) => new URL(url.split('#')[0], DIRECTORY).href);
    expect(
      scan(css, { kind: 'css' })
        .links.map(({ url }) => url)
        .sort(),
    ).toEqual(expected.sort());
  });
});

test.each([
  [
    `\ufeffimport a from './a'; export * from "./b"; import('./c', {}); import(\`./d\`)`,
    ['a', 'b', 'c', 'd'],
  ],
  ['import "bare"; import "node:fs"; import(x); import("./a" + x); import.meta.url', []],
  ['// import "./a"\n"import(\'./b\')"; import "./\\u00e9\\x41"; import "./ü"', ['%C3%A9A', '%C3%BC']],
  ['import "./a', []],
])('module %s', (js, expected) => expect(urls(js, { kind: 'js' })).toEqual(expected));
