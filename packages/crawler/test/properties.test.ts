import { posix } from 'node:path';
import { readTree, serve, tempDir } from '@nget/test-server';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { crawl } from '../src/index.js';

/** Few, so that they collide. */
const PATHS = [
  ...['/', '/a', '/a/', '/a.html', '/A', '/a/b', '/a/b/', '/a/index.html', '/a?q', '/a%3Fq', '/b/a', '/b'],
  ...['/..%2F..%2Fa', '/a.part', `/${'n'.repeat(260)}1`, `/${'n'.repeat(260)}2`, '/a/i.png', '/i.png'],
];
const index = fc.nat(PATHS.length - 1);
const node = fc.record({
  kind: fc.constantFrom('page', 'page', 'page', 'page', 'page', 'redirect', 'redirect', 'missing'),
  to: index,
  links: fc.array(fc.record({ to: index, embedded: fc.boolean() }), { minLength: 2, maxLength: 5 }),
  delays: fc.array(fc.nat(8), { minLength: 3, maxLength: 3 }),
});
const sites = fc
  .array(node, { minLength: PATHS.length, maxLength: PATHS.length })
  .map(([home, ...rest]) => [{ ...home, kind: 'page' }, ...rest]);
const settings = fc.record({
  maxDepth: fc.constantFrom(1, 2, 3, Infinity),
  requisites: fc.boolean(),
  naming: fc.record({
    folders: fc.boolean(),
    trustServerNames: fc.boolean(),
    dropQuery: fc.boolean(),
    adjustExtension: fc.constantFrom(undefined, 'all'),
    restrict: fc.constantFrom([], ['windows']),
  }),
});

/** The page that a path ends at, if any. */
function pageAt(site, start) {
  let at = start;
  for (let hops = 0; hops < site.length && site[at].kind === 'redirect'; hops++) at = site[at].to;
  return site[at].kind === 'page' ? at : undefined;
}

/** Each page within reach, by a plain breadth-first walk. */
function reachable(site, { maxDepth, requisites }) {
  const depths = new Map([[0, 0]]);
  for (const [at, depth] of depths) {
    for (const { to, embedded } of site[at].links) {
      const page = pageAt(site, to);
      const followed = depth < maxDepth || (embedded && requisites);
      if (followed && page !== undefined && !depths.has(page)) depths.set(page, depth + 1);
    }
  }
  return new Set(depths.keys());
}

const numberOf = (text) => Number.parseInt(text, 10);

function expectTrueLinks(site, tree, origin) {
  for (const [path, text] of Object.entries(tree)) {
    const found = [...text.matchAll(/="([^"]*)"/g)].map(([, link]) => link);
    for (const [place, { to }] of site[numberOf(text)].links.entries()) {
      const link = found[place];
      if (link.startsWith('http://')) expect(link).toBe(origin + PATHS[to]);
      else
        expect(numberOf(tree[posix.join(path, '..', decodeURIComponent(link))]), link).toBe(pageAt(site, to));
    }
  }
}

test('a mirror is whole, true and the same at any concurrency and on a second run', async () => {
  let site = [];
  let round = 0;
  const server = await serve((request, response) => {
    const at = PATHS.indexOf(request.url);
    const { kind, to, links, delays } = site[at] ?? { kind: 'missing', delays: [] };
    setTimeout(() => {
      if (kind === 'missing') return response.writeHead(404).end();
      if (kind === 'redirect') return response.writeHead(302, { location: PATHS[to] }).end();
      const tags = links.map(({ to, embedded }) => `<${embedded ? 'img src' : 'a href'}="${PATHS[to]}">`);
      response.writeHead(200, { 'content-type': 'text/html' }).flushHeaders();
      setTimeout(() => response.end(`${at} ${tags.join('')}`), delays[round + 1] ?? 0);
    }, delays[round] ?? 0);
  });
  const url = new URL(server.url('/'));

  async function mirror(chosen, concurrency, root) {
    const failures = [];
    const onEvent = (event) => {
      const error = event.type === 'failure' ? event : event.result?.error;
      if (error && !/HTTP_STATUS|TOO_MANY_REDIRECTS/.test(error.code)) failures.push(error);
    };
    await crawl(
      [{ url }],
      { ...chosen, concurrency, links: 'local', directory: `${root}/in/out` },
      { onEvent },
    );
    round--;
    expect(failures).toEqual([]);
    return readTree(root, 'utf8');
  }

  const property = fc.asyncProperty(sites, settings, async (generated, chosen) => {
    site = generated;
    round = 3;
    const root = tempDir();
    const tree = await mirror(chosen, 1, root);
    expect(Object.keys(tree).filter((path) => !path.startsWith('in/out/'))).toEqual([]);
    expect(new Set(Object.values(tree).map(numberOf))).toEqual(reachable(site, chosen));
    expectTrueLinks(site, tree, url.origin);
    expect(await mirror(chosen, 3, tempDir())).toEqual(tree);
    expect(await mirror(chosen, 16, tempDir())).toEqual(tree);
    expect(await mirror(chosen, 8, root)).toEqual(tree);
  });
  await fc.assert(property, { seed: 1, numRuns: 50, endOnFailure: true });
}, 120_000);
