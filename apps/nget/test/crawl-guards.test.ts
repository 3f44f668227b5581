import { existsSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Handler, runNget, serve } from '@nget/test-server';
import { expect, test } from 'vitest';
import { crawlSite, links, pathOf, reply, type Site } from './site.js';

async function asked(site: Site, flags: string): Promise<string[]> {
  return (await crawlSite({ site, flags })).requests
    .map(pathOf)
    .filter((path) => !/^\/(robots.txt)?$/.test(path));
}

test.each<[string, (url: string) => string, boolean]>([
  ['one folder', () => links('docs/'), true],
  ['changing pages', (url) => url + links('a/b/'), true],
  ['a query', (url) => links(url.includes('?') ? `${url}&a=1` : '?a=1'), true],
  ['pagination', (url) => links(`?p=${Math.min(20, Number(url.slice(4)) + 1)}`), false],
])('a crawl of %s ends', async (_name, page, trapped) => {
  const server = await serve((request, response, recorded) =>
    reply(200, page(request.url ?? ''))(request, response, recorded),
  );
  const { status, stderr } = await runNget(['-m', '--no-robots', server.url('/')]);
  expect([status, stderr.includes('--enter-traps')]).toEqual([0, trapped]);
  expect(server.requests.length).toBeLessThan(trapped ? 8 : 22);
});

test('a login keeps a crawl from logging out', async () => {
  const urls = ['/logout', '/users/sign_out', '/x?action=logout', '/blog/how-to-logout-safely'];
  const site = { '/': links(...urls) };
  expect(await asked(site, '-r --cookie a=1')).toEqual(urls.slice(3));
  expect(await asked(site, '-r --cookie a=1 --follow-logout')).toEqual(urls);
  expect(await asked(site, '-r')).toEqual(urls);
});

test('previews are fetched, and robots rules hold in any spelling and in headers', async () => {
  const barred: Handler = (_request, response) =>
    response.writeHead(200, { 'content-type': 'text/html', 'x-robots-tag': 'nofollow' }).end(links('b'));
  const site = {
    '/': `<meta property="og:image" content="/c.png">${links('/s?f[a]=1', '/p|q', '/c:d', '/a')}`,
    '/robots.txt': 'User-agent: *\nDisallow: /*?f[\nDisallow: /p|q\nDisallow: /c%3ad',
    '/a': barred,
  };
  expect(await asked(site, '-r')).toEqual(['/c.png', '/a']);
});

test('--prune removes only unchanged files that are gone, after a complete crawl', async () => {
  const old = { '/': links('d/a', 'b', 'c', 'e'), '/d/a': 'a', '/b': 'b', '/c': 'c', '/e': 'e' };
  const { cwd } = await crawlSite({ site: old, flags: '-r -nH' });
  const site = { '/': links('c'), '/c': 'c', '/e': 'e' };
  const flags = '-r -nH --prune';
  const left = (): string[] => ['d', 'b', 'c', 'e'].filter((name) => existsSync(join(cwd, name)));
  await crawlSite({ site: { ...site, '/c': reply(403) }, flags }, cwd);
  expect((await crawlSite({ site, flags: `${flags} --dry-run` }, cwd)).stderr).toContain('would remove d/a');
  expect(left()).toHaveLength(4);
  writeFileSync(join(cwd, 'b'), 'mine');
  utimesSync(join(cwd, 'b'), 1, 1);
  expect((await crawlSite({ site, flags }, cwd)).status).toBe(0);
  expect(left()).toEqual(['b', 'c', 'e']);
});

test.each(['--user me --password pw', '--header Authorization:Bearer', '--post-data user=me'])(
  '%s counts as a login, and no redirect or image leads out of it',
  async (login) => {
    const leave: Handler = (_request, response) => response.writeHead(302, { location: '/logout' }).end();
    const site = { '/': `<img src="/signout.php">${links('/leave', '/a')}`, '/leave': leave, '/a': 'a' };
    expect(await asked(site, `-r ${login}`)).toEqual(['/leave', '/a']);
  },
);

test('the relatives of og:image are fetched under -p, and text in a meta tag is no link', async () => {
  const page = [
    '<meta name="twitter:image" content="/t.png">',
    '<meta property="og:image:secure_url" content="/s.png">',
    '<meta itemprop="image" content="/i.png">',
    '<meta name="msapplication-TileImage" content="/m.png">',
    '<link rel="image_src" href="/l.png">',
    '<meta property="og:image:width" content="600"><meta property="og:image:alt" content="a.png">',
  ];
  expect(await asked({ '/': page.join('') }, '-p')).toEqual([
    '/t.png',
    '/s.png',
    '/i.png',
    '/m.png',
    '/l.png',
  ]);
});

test("Wget's dialect gets what Wget gets", async () => {
  const site = { '/': `<meta property="og:image" content="/c.png">${links('/logout')}` };
  expect(await asked(site, '--compat=wget -r --header Cookie:a=1')).toEqual(['/logout']);
});

test('--prune takes a kept original along, and spares what another crawl of the folder saved', async () => {
  const old = {
    '/': links('/a.html', '/b.html'),
    '/a.html': links('/'),
    '/b.html': 'b',
    '/o': links('/b.html'),
  };
  const flags = '-r -nH -k -K';
  const { cwd, tree } = await crawlSite({ site: old, flags });
  expect(tree).toHaveProperty(['a.html.orig']);
  await crawlSite({ site: old, flags, start: ['/o'] }, cwd);
  const after = await crawlSite({ site: { '/': 'empty' }, flags: `${flags} --prune` }, cwd);
  expect(Object.keys(after.tree).filter((name) => /^[ab]\./.test(name))).toEqual(['b.html']);
});
