import { test } from 'vitest';
import { type CrawlScenario, expectCrawl, images, links, reply } from './site.js';

const site = {
  '/': links('a.txt', '/b.TXT', 'more.html') + images('c.png'),
  '/more.html': links('d1.txt'),
  '/a.txt': 'a',
  '/b.TXT': reply(200, 'b', 'text/plain'),
  '/c.png': 'c',
  '/d1.txt': 'd',
};
const ALL = ['index.html', 'a.txt', 'b.TXT', 'more.html', 'c.png', 'd1.txt'];
const except = (...names) => ALL.filter((name) => !names.includes(name));
const page = '<a href="/d/p?x">.</a>';
const converted = { site: { '/': page, '/d/p?x': 'p' } };

test.each<[string, Partial<CrawlScenario>]>([
  ['--accept txt', { files: ['a.txt', 'd1.txt'], requests: ['/', '/a.txt', '/more.html', '/d1.txt'] }],
  ['--accept txt --ignore-case', { files: ['a.txt', 'b.TXT', 'd1.txt'] }],
  ['--accept ?[0-9].*,png', { files: ['c.png', 'd1.txt'] }],
  ['--accept txt --accept= --accept png', { files: ['c.png'] }],
  ['-R html,png', { files: ['a.txt', 'b.TXT', 'd1.txt'] }],
  ['--regex-type posix --reject-regex [[:digit:]]', { files: except('d1.txt') }],
  ['--relative', { files: except('b.TXT') }],
  ['--https-only', { files: ['index.html'] }],
  ['--follow-tags img', { files: ['index.html', 'c.png'] }],
  ['--ignore-tags IMG', { files: except('c.png') }],
  ['--delete-after', { files: [], requests: Object.keys(site) }],
  ['-Q 1', { files: ['index.html'] }],
  [
    '--strict-comments',
    {
      site: { ...site, '/': `<!-- -- --> ${links('a.txt')} -->${images('c.png')}` },
      files: ['index.html', 'c.png'],
    },
  ],
  [
    '-k -K',
    { ...converted, files: ['index.html', 'index.html.orig', 'd/p?x'], texts: { 'index.html.orig': page } },
  ],
  [
    '-E --convert-file-only',
    { ...converted, files: ['index.html', 'd/p?x.html'], links: { 'index.html': ['/d/p%3Fx.html'] } },
  ],
])('-r %s', (flags, scenario) => expectCrawl({ site, files: [], ...scenario, flags: `-r -nH ${flags}` }));
