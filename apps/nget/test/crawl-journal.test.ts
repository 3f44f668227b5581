import { appendFileSync, existsSync, readdirSync, readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { file, readTree, redirect, startNget, tempDir, waitFor } from '@nget/test-server';
import { expect, test } from 'vitest';
import { images, links, linksIn, pathOf, reply, serveSite } from './site.js';

const MODIFIED = new Date('2020-02-03T04:05:06Z');
const page = (text, options) => file(text, { type: 'text/html', ...options });

/** It has names that collide, twins, a redirect, a file that becomes a folder, and a broken link. */
function pages() {
  const home = page(
    `<link rel="stylesheet" href="/s.css">${links('/x', '/x.html', '/old', '/index.html', '/blog')}`,
  );
  return {
    '/': home,
    '/index.html': home,
    '/s.css': file('a { background: url(/i.png) }', { type: 'text/css' }),
    '/x': page(links('/x.html', '/blog/f.bin'), { etag: false, lastModified: MODIFIED }),
    '/x.html': page(links('/x#top', '/later'), { lastModified: MODIFIED }),
    '/old': redirect('/sub/new'),
    '/sub/new': page(links('../', '../blog') + images('/i.png')),
    '/blog': file('a file, then a folder'),
    '/blog/f.bin': file('bytes'),
    '/i.png': file('image', { type: 'image/png' }),
  };
}

/** Kills its own process at one change to the disk: before it at an odd step, and after it at an even one. */
const TRIPWIRE = `const fs = require('node:fs');
let left = Number(process.env.DIE_AT_STEP);
const step = () => --left === 0 && process.kill(process.pid, process.env.DIE_BY);
for (const name of ['renameSync', 'unlinkSync', 'writeFileSync']) {
  const real = fs[name];
  fs[name] = (...args) => { step(); real(...args); step(); };
}
process.on('exit', () => process.stderr.write('steps: ' + (Number(process.env.DIE_AT_STEP) - left)));`;

async function mirror(routes = pages()) {
  const bodies = [];
  const recording = (request, response, recorded) => {
    response.on('finish', () => response.statusCode === 200 && bodies.push(pathOf(recorded)));
    (routes[pathOf(recorded)] ?? reply(404))(request, response, recorded);
  };
  const { proxy, requests } = await serveSite(new Proxy({}, { get: () => recording }));
  const tripwire = join(tempDir(), 'tripwire.cjs');
  writeFileSync(tripwire, TRIPWIRE);
  function start(cwd, flags = [], { step = 0, signal = 'SIGKILL', url = 'http://site.test/' } = {}) {
    const env = { NODE_OPTIONS: `--require "${tripwire}"`, DIE_AT_STEP: String(step), DIE_BY: signal };
    bodies.length = 0;
    requests.length = 0;
    return startNget(['--proxy', proxy, '-m', '-nH', ...flags, url], { cwd, env });
  }
  async function run(cwd = tempDir(), flags = [], options = {}) {
    const result = await start(cwd, flags, options).result;
    const saved = [...result.stderr.matchAll(/^Saved /gm)].length;
    const steps = Number(/steps: (\d+)/.exec(result.stderr)?.[1]);
    return { ...result, saved, steps, bodies: bodies.toSorted(), tree: readTree(cwd, 'utf8') };
  }
  return { routes, requests, start, run };
}

const journalIn = (cwd) => join(cwd, '.nget', readdirSync(join(cwd, '.nget'))[0]);

/** `JOURNAL_STRIDE=1` tries every step. */
const STRIDE = Number(process.env.JOURNAL_STRIDE ?? 13);

function change(routes) {
  routes['/later'] = page(links('/x'));
  routes['/sub/new'] = page(links('/later', '../x') + images('/i.png'));
  routes['/i.png'] = file('another image', { type: 'image/png' });
}

test.each([
  ['SIGKILL', []],
  ['SIGKILL', ['-K', '-mc', '4']],
  ['SIGINT', []],
])(
  '%s at any step of a crawl %j, and then -c, gives the tree of an unbroken run',
  async (signal, flags) => {
    const { run } = await mirror();
    const whole = await run(tempDir(), flags);
    expect(whole.steps).toBeGreaterThan(40);
    for (let step = whole.steps; step > 0; step -= STRIDE) {
      const first = await run(tempDir(), flags, { step, signal });
      const second = await run(first.cwd, [...flags, '-c']);
      expect.soft(second.tree, `step ${step}`).toEqual(whole.tree);
      expect.soft(second.status, second.stderr).toBe(8);
      // A file that was being renamed at the kill is fetched once more.
      const refetched = first.saved + second.bodies.length - whole.bodies.length;
      expect.soft(refetched, `step ${step}`).toBeLessThanOrEqual(signal === 'SIGKILL' ? 1 : 0);
    }
  },
  300_000,
);

test('an update that is killed at any step is finished by -N -c', async () => {
  const { routes, run } = await mirror();
  async function updated(step) {
    delete routes['/later'];
    Object.assign(routes, pages());
    const { cwd } = await run();
    change(routes);
    return run(cwd, ['-N'], { step });
  }
  const whole = await updated(0);
  for (let step = whole.steps; step > 0; step -= STRIDE) {
    const { cwd } = await updated(step);
    expect.soft((await run(cwd, ['-N', '-c'])).tree, `step ${step}`).toEqual(whole.tree);
  }
}, 300_000);

test.each(['SIGINT', 'SIGKILL'])('%s in the middle of a body loses only that page', async (signal) => {
  const { routes, requests, start, run } = await mirror();
  const whole = await run();
  routes['/sub/new'] = page(links('../', '../blog') + images('/i.png'), { stallAfter: 20, times: 1 });
  const nget = start(tempDir());
  await waitFor(
    () =>
      Object.keys(readTree(nget.cwd)).some((path) => path.endsWith('.part')) &&
      requests.some(({ url }) => url.endsWith('/new')),
  );
  const { stderr } = await nget.kill(signal);
  if (signal === 'SIGINT') expect(stderr).toContain('Run the same command with -c');
  expect((await run(nget.cwd, ['-c'])).tree).toEqual(whole.tree);
  expect(requests.map(pathOf).filter((path) => ['/', '/s.css', '/x', '/x.html'].includes(path))).toEqual([]);
});

test('Ctrl-C stops the conversion of a large site, and -c ends it without a request for a page', async () => {
  const paths = Array.from({ length: 200 }, (_, n) => `/${n}`);
  const site = Object.fromEntries(paths.map((path) => [path, page(links('/', '/0'))]));
  const { requests, run } = await mirror({ ...site, '/': page(links(...paths)) });
  const whole = await run();
  const first = await run(tempDir(), [], { step: whole.steps - 300, signal: 'SIGINT' });
  expect(first.status).toBe(130);
  expect([first.tree['0.html'], first.tree['199.html']].map((text) => linksIn(text)[0])).toEqual([
    'index.html',
    '/',
  ]);
  expect(await run(first.cwd, ['-c'])).toMatchObject({ status: 0, tree: whole.tree });
  expect(requests.map(pathOf)).toEqual(['/robots.txt']);
});

test.each([[[]], [['-K']], [['--no-use-server-timestamps']], [['--no-convert-links']]])(
  '-N on a mirror %j fetches no body while nothing changes, and then only what did',
  async (flags) => {
    const { routes, run } = await mirror();
    const { cwd, tree } = await run(tempDir(), flags);
    expect(await run(cwd, [...flags, '-N'])).toMatchObject({ bodies: [], tree });
    change(routes);
    const fresh = await run(tempDir(), flags);
    const bodies = ['/i.png', '/later', '/sub/new'];
    expect(await run(cwd, [...flags, '-N'])).toMatchObject({ status: 0, bodies, tree: fresh.tree });
    expect(await run(cwd, [...flags, '-N'])).toMatchObject({ status: 0, bodies: [], tree: fresh.tree });
  },
);

test.each([
  ['cut within its last record', (path) => truncateSync(path, readFileSync(path).length - 5), 1],
  ['followed by zeros', (path) => appendFileSync(path, Buffer.alloc(100)), 0],
  ['cut within its first line', (path) => truncateSync(path, 10), 9],
])('a journal %s still resumes', async (_name, damage, mayRefetch) => {
  const { run } = await mirror();
  const whole = await run();
  const first = await run(tempDir(), [], { step: Math.floor(whole.steps / 2) });
  damage(journalIn(first.cwd));
  const second = await run(first.cwd, ['-c']);
  expect(second.tree).toEqual(whole.tree);
  expect(first.saved + second.bodies.length).toBeLessThanOrEqual(whole.bodies.length + mayRefetch);
  expect(await run(first.cwd, ['-N'])).toMatchObject({ bodies: [], tree: whole.tree });
});

test('the journal holds no password, cookie, header or request body', async () => {
  const { requests, run } = await mirror({
    '/': page(links('http://me:secret@site.test/a', '/old', 'ftp://me:secret@other.test/'), {
      headers: { 'set-cookie': 'id=secret' },
    }),
    '/a': page('a'),
    '/old': redirect('http://me:secret@site.test/b#token=secret'),
    '/b': page('b'),
  });
  const flags = ['--auth-no-challenge', '-H', 'X-Key: secret', '--post-data', 'password=secret'];
  const { cwd, status } = await run(tempDir(), flags, { url: 'http://me:secret@site.test/' });
  expect(status).toBe(0);
  expect(requests.at(-1).headers).toMatchObject({ cookie: 'id=secret', 'x-key': 'secret' });
  const text = readFileSync(journalIn(cwd), 'utf8');
  expect(text).toContain('http://site.test/a');
  expect(text).not.toMatch(new RegExp(`secret|${btoa('me:secret')}`));
});

test.each(['-c', '-N', '-nv'])(
  'a journal of a later version stops %s before anything changes',
  async (flag) => {
    const { requests, run } = await mirror();
    const { cwd, tree } = await run();
    const later = '{"format":"nget-journal","version":3}\nsomething new';
    writeFileSync(journalIn(cwd), later);
    const second = await run(cwd, [flag]);
    expect(second).toMatchObject({ status: 1, tree });
    expect(second.stderr).toMatch(/^nget: \S+journal-\w+\.jsonl was written by a later release/);
    expect([requests, readFileSync(journalIn(cwd), 'utf8')]).toEqual([[], later]);
  },
);

test("clearing up after a kill spares a site's own .part file, and the start of a failed download", async () => {
  const { run } = await mirror({
    '/': page(links('/a.part', '/a', '/big')),
    '/a.part': file('a file of the site'),
    '/a': file('a'),
    '/big': file('0123456789', { dropAfter: 2, ranges: false }),
  });
  const { cwd } = await run(tempDir(), ['-t', '1']);
  truncateSync(journalIn(cwd), readFileSync(journalIn(cwd)).length - 5);
  const { tree } = await run(cwd, ['-t', '1', '-c']);
  expect(tree).toMatchObject({ 'a.part': 'a file of the site', a: 'a', 'big.part': '01' });
});

test('-c copes when a file that it is comparing must give way to a folder', async () => {
  const cwd = tempDir();
  writeFileSync(join(cwd, 'blog'), 'a file, then a folder');
  const { '/blog': blog, '/blog/f.bin': inner } = pages();
  const { requests, run } = await mirror({
    '/': page(links('/blog', '/blog/f.bin')),
    '/blog': async (request, ...rest) => {
      if (request.headers.range) await waitFor(() => existsSync(join(cwd, 'blog/f.bin')));
      blog(request, ...rest);
    },
    '/blog/f.bin': async (...args) => {
      await waitFor(() => requests.some(({ headers }) => headers.range));
      inner(...args);
    },
  });
  const { status, tree } = await run(cwd, ['-c', '-mc', '2']);
  expect(status).toBe(0);
  expect(tree).toMatchObject({ 'blog-6c5cce93': 'a file, then a folder', 'blog/f.bin': 'bytes' });
});

test('clearing up after a kill goes by the bytes of a part, as they came or as converted', async () => {
  const { run } = await mirror({
    '/': page(links('/a', '/b')),
    '/a': file('all of a'),
    '/b': file('all of b'),
  });
  const { cwd, tree } = await run();
  truncateSync(journalIn(cwd), readFileSync(journalIn(cwd)).length - 5);
  writeFileSync(join(cwd, 'a.part'), 'all');
  writeFileSync(join(cwd, 'b.part'), 'notes');
  writeFileSync(join(cwd, 'index.html.part'), readFileSync(join(cwd, 'index.html')));
  expect((await run(cwd)).tree).toEqual({ ...tree, 'b.part': 'notes' });
});
