import fc from 'fast-check';
import { parse } from 'parse5';
import { expect, test } from 'vitest';
import { rewriteLinks } from '../src/index.js';
import { DIRECTORY, rewrite, scan, urls } from './helpers.js';

const settings = { seed: 4, numRuns: 1500 };
const joined = (pieces, maxLength = 40) =>
  fc.array(fc.constantFrom(...pieces), { maxLength, size: 'max' }).map((parts) => parts.join(''));

const soup = joined([
  ...`<a href=|<img srcset=|<p style=|<base href=|<iframe srcdoc=|<style>|</style>|<script type=module>|</script>|<svg>
    | integrity=|<meta charset=|<![CDATA[|]]>|<!--|-->|url(|@import|image-set(|import |import(|export |./a|&amp;|&quot;|&#|/*|*/`.split(
    '|',
  ),
  ...'"\'`<>(){}\\#?,;/ \n\0é😀',
]);
const anyBytes = fc.oneof(
  soup.map((text) => Buffer.from(text)),
  fc.uint8Array({ size: 'medium' }),
);
const anyInfo = fc.record({
  kind: fc.constantFrom('html', 'svg', 'css', 'js'),
  charset: fc.constantFrom(undefined, 'utf-8', 'latin1', 'sjis', 'gbk', 'iso-2022-jp', 'utf-16be'),
});

test('any bytes can be scanned and rewritten, and no targets change nothing', () => {
  const property = fc.property(anyBytes, anyInfo, (bytes, info) => {
    const { links, plan } = structuredClone(scan(bytes, info));
    expect(
      rewriteLinks(
        bytes,
        plan,
        links.map(() => undefined),
      ),
    ).toBe(bytes);
    expect(() => rewrite(bytes, { path: 'x' }, info)).not.toThrow();
  });
  fc.assert(property, settings);
});

const places = fc.constantFrom(
  ['html', '<a href=a#f>'],
  ['html', "<a href='a'>"],
  ['html', '<img srcset="a 1x, a">'],
  ['html', '<p style=b:url(a)>'],
  ['html', `<p style='b:url(&quot;a&quot;)'>`],
  ['html', `<meta http-equiv=refresh content="0;url='a'">`],
  ['html', '<meta http-equiv=refresh content="0;a">'],
  ['html', `<iframe srcdoc='<p style="b:url(&#39;a&#39;)">'></iframe>`],
  ['html', '<script type=importmap>{"imports":{"a":"/a"}}</script>'],
  ['html', '<style>@import "a"</style>'],
  ['svg', '<style>a{b:url(a)}<![CDATA[a{b:url(a)}]]></style>'],
  ['css', "a{b:url(a);c:url('a')}"],
  ['js', "import '/a'; import(`/a`)"],
);
const awkward = joined([...'"\'`<>(){}\\#?,;:%$&= \né😀a', '&amp;', '%41', '</style>', ']]>', 'url='], 8);

test('a path reads back as that file, and rewriting again changes nothing', () => {
  const property = fc.property(places, awkward, ([kind, source], name) => {
    const target = { path: `${name}z/${name}z` };
    const once = rewrite(source, target, { kind });
    const found = scan(once, { kind }).links.map(({ url }) => decodeURIComponent(new URL(url).pathname));
    expect(found).toEqual([`/dir/${target.path}`]);
    expect(rewrite(once, target, { kind })).toEqual(once);
  });
  fc.assert(property, settings);
});

test('a URL reads back as itself', () => {
  const property = fc.property(places, awkward, ([kind, source], text) => {
    // A refresh has no way to escape its quote.
    const part = text.replace(source.includes('refresh') ? /[#']/g : /#/g, '');
    const url = new URL(`http://h/${part}?${part}z`).href;
    expect(urls(rewrite(source, { url }, { kind }), { kind })).toEqual([url]);
  });
  fc.assert(property, settings);
});

function hyperlinksOf(node) {
  const href = node.attrs?.find(({ name }) => name === 'href');
  return [
    ...(node.tagName === 'area' && href ? [href.value] : []),
    ...(node.childNodes ?? []).flatMap(hyperlinksOf),
  ];
}

test('finds the links that parse5 finds', () => {
  const markup = joined(
    [
      ...'<area href=a>|<area href=|<AREA x HREF="|<!--|-->|--!>|<![CDATA[|<?|<!|</|&amp;|&lt|&#98;|<p>|<p id="|<b id="x">|</b>'.split(
        '|',
      ),
      ...['script', 'style', 'title', 'textarea', 'iframe', 'xmp'].flatMap((name) => [
        `<${name}>`,
        `</${name}>`,
      ]),
      ...'"\'>= bé',
    ],
    16,
  );
  const property = fc.property(markup, (html) => {
    const written = hyperlinksOf(parse(html)).map((href) => href.split('#')[0].trim());
    const expected = new Set(
      written.filter(Boolean).map((href) => new URL(href, `${DIRECTORY}page.html`).href),
    );
    expect(new Set(scan(html).links.map(({ url }) => new URL(url).href))).toEqual(expected);
  });
  fc.assert(property, { ...settings, numRuns: 5000 });
});

// At this size, quadratic work outlasts the test's time limit.
test.each([
  ['html', '', '<div>'],
  ['html', '', '<svg><style>'],
  ['html', '', '<script></script><!-- --!><![CDATA[>'],
  ['html', '<img', ' alt src=a crossorigin'],
  ['html', '<img srcset="', ', ('],
  ['html', '<meta http-equiv=refresh content="0', '  '],
  ['html', '<link href=a rel="', 'a-'],
  ['html', '<p style="', 'url(&amp;)'],
  ['html', '', '<iframe srcdoc='],
  ['css', '', 'image-set('],
  ['css', '', 'url(a "\\'],
  ['html', '<p', ' id="a"'],
  ['css', '', '@a/*'],
  ['js', '', 'import('],
  ['js', '', 'export let a='],
  ['js', 'import"./a";', '`${'],
])('stays linear on %s %s%s', (kind, start, unit) => {
  const source = `${start}${unit.repeat(200_000)}">\n>`;
  expect(rewrite(source, { path: 'x' }, { kind }).subarray(-1).toString()).toBe('>');
});
