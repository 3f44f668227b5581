import { file, runNget, serve } from '@nget/test-server';
import { expect, test } from 'vitest';
import { crawlSite, expectCrawl, images, links, pathOf } from './site.js';

const page = (text) => file(text, { type: 'text/html' });
const site = {
  '/': page(`<nav>${links('/a', '/menu')}${images('/i.png')}</nav><main><p>${links('/a#x')}</main>`),
  '/a': page(`<main>${links('/b')}</main>${links('/', '/menu')}`),
  '/b': page('b'),
  '/menu': page('menu'),
  '/i.png': file('i', { type: 'image/png' }),
};
const flags = '-m -nH --follow-selector main';

test('follows only the chosen links, fetches all requisites, and converts every link', () =>
  expectCrawl({
    site,
    flags,
    files: ['index.html', 'a.html', 'b.html', 'i.png'],
    requests: ['/', '/a', '/b', '/i.png'],
    links: {
      'index.html': ['a.html', 'http://site.test/menu', 'i.png', 'a.html#x'],
      'a.html': ['b.html', 'index.html', 'http://site.test/menu'],
    },
  }));

test.each([
  ['a.next', '<a class="next" href="yes">.</a>', '/yes'],
  ['link[rel=next],area', '<link rel="next" href="yes">', '/yes'],
  ['table>tbody>tr', `<table><tr><td>${links('yes')}</table>`, '/yes'],
  ['p', `<base href="/sub/"><p>${links('yes?a=1&amp;b=&quot;')}</p>`, '/sub/yes?a=1&b=%22'],
  ['p', '<p><svg><a xlink:href="yes"></a></svg></p>', '/yes'],
  ['p', `<p><noscript>${links('yes')}</noscript></p>`, '/yes'],
  [
    '.café',
    Buffer.from(`<meta charset="latin1"><p class="café">${links('é?é')}</p>`, 'latin1'),
    '/%C3%A9?%E9',
  ],
  ['p:empty+a', '<p>text</p><a href="not"></a><p></p><a href="yes"></a>', '/yes'],
  ['body.late>p', `<p>${links('yes')}</p><body class="late">`, '/yes'],
  ['[constructor^=x]', '<a href="not"></a><a constructor="x" href="yes"></a>', '/yes'],
  [':root>body>a:first', links('yes'), '/yes'],
  ['a:contains(次)', '<a href="yes">次</a>', '/yes'],
])('%s chooses its link in %s', async (selector, html, wanted) => {
  const home = page(Buffer.concat([Buffer.from(html), Buffer.from(links('/no'))]));
  const { requests } = await crawlSite({ site: { '/': home }, flags: `-r --follow-selector ${selector}` });
  expect(requests.map(pathOf)).toEqual(['/', '/robots.txt', wanted]);
});

test.each(['', 'a[', 'main >', 'a,', 'a:nonsense', 'p:eq(3) a:nonsense', 'a::before', '<a>'])(
  'the selector "%s" is refused before any request',
  async (selector) => {
    const server = await serve({});
    const { status, stderr } = await runNget([
      '-r',
      '--follow-selector',
      selector,
      '-i',
      server.url('/list'),
    ]);
    expect(stderr).toMatch(/^nget: --follow-selector: expected a CSS selector.*\nTry/);
    expect({ status, requests: server.requests }).toEqual({ status: 2, requests: [] });
  },
);

test('a page too deep for a tree is reported, and still converted', () =>
  expectCrawl({
    site: { '/': `<main>${'<div>'.repeat(200_000)}${links('/a')}` },
    flags,
    status: 1,
    files: ['index.html'],
    links: { 'index.html': ['http://site.test/a'] },
    stderr: 'nest more than 2000 deep',
  }));

test.each(['-c', '-N'])('%s keeps to the selector, and takes up a new one', async (flag) => {
  const { cwd, tree } = await crawlSite({ site, flags });
  const again = await crawlSite({ site, flags: `${flags} ${flag}` }, cwd);
  expect(again.tree).toEqual(tree);
  expect(again.stderr).not.toContain('Saved');
  const wider = await crawlSite({ site, flags: `${flags},nav ${flag}` }, cwd);
  expect(wider.tree).toEqual((await crawlSite({ site, flags: `${flags},nav` })).tree);
  expect(wider.tree).toHaveProperty(['menu.html']);
});

test('--follow-selector needs a crawl', () =>
  expectCrawl({ site, flags: '-p --follow-selector main', status: 2, files: [], requests: [] }));
