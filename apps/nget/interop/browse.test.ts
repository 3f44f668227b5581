import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { file, redirect, runNget, serve, startChromium, startProgram, tempDir } from '@nget/test-server';
import { expect, test } from 'vitest';
import { browse } from './support/replay.js';

const html = (text) => file(`<!doctype html><html lang="en"><head>${text}`, { type: 'text/html' });
const js = (text) => file(text, { type: 'text/javascript' });
const IMAGE = file('<svg xmlns="http://www.w3.org/2000/svg" width="7" height="7"/>', {
  type: 'image/svg+xml',
});

/** Two hosts that name each other and themselves by absolute URLs. They stay up, to show that nothing reaches them. */
async function recorded() {
  const routes = {};
  const [site, cdn] = await Promise.all(
    ['site', 'cdn'].map((name) =>
      serve((request, ...rest) => (routes[name][request.url] ?? html('none'))(request, ...rest)),
    ),
  );
  const [S, C] = [site.origin, cdn.origin];
  const library = 'import { part } from "./part.js"; window.seen.library = part;';
  const integrity = `sha256-${createHash('sha256').update(library).digest('base64')}`;
  routes.site = {
    '/': html(`<meta http-equiv="Content-Security-Policy" content="script-src 'unsafe-inline' ${S} ${C}">
      <link rel="preconnect" href="${C}"><link rel="stylesheet" href="${C}/moved.css">
      <script>window.seen = { runs: 0 }; navigator.serviceWorker.register('/sw.js')</script>
      <script type="module" src="${C}/library.js" integrity="${integrity}" crossorigin></script>
      <script type="module" src="${S}/app.js"></script></head>
      <h1>Home</h1><img src="${S}/i.svg"><iframe src="${C}/page"></iframe>
      <a id="own" href="${S}/about">.</a> <a id="other" href="${C}/page">.</a> <a id="tab" target="_blank" href="${S}/about">.</a>
      <form action="${S}/about"><button>.</button></form>
      <a href="/worker.js"></a><a href="/sw.js"></a><a href="${C}/data.json"></a><a href="/refresh"></a><a href="/map.svg"></a>`),
    '/app.js': js(`import "/once.js"; import "${S}/once.js";
      fetch("${C}/data.json").then((response) => response.json()).then((data) => (seen.data = data));
      new Worker("${S}/worker.js").onmessage = ({ data }) => (seen.worker = data);`),
    '/once.js': js('seen.runs++'),
    '/worker.js': js(`fetch("${C}/data.json").then((response) => response.json()).then(postMessage)`),
    '/sw.js': js('addEventListener("fetch", (event) => event.respondWith(new Response("taken over")))'),
    '/i.svg': IMAGE,
    '/map.svg': file(
      `<svg xmlns="http://www.w3.org/2000/svg"><a href="${S}/about"><rect width="99" height="99"/></a></svg>`,
      { type: 'image/svg+xml' },
    ),
    '/about': html('<h1>About</h1>'),
    '/refresh': html(`<meta http-equiv="refresh" content="0; url=${S}/about">`),
  };
  routes.cdn = {
    '/library.js': js(library),
    '/part.js': js('export const part = "part"'),
    '/moved.css': redirect('/v2/style.css'),
    '/v2/style.css': file('h1 { color: rgb(1, 2, 3); background: url(back.svg) }', { type: 'text/css' }),
    '/v2/back.svg': IMAGE,
    '/data.json': file('42', { type: 'application/json' }),
    '/page': html('<h1>Other</h1>'),
  };
  const { cwd, status, stderr } = await runNget(['-m', '-sH', `${S}/`]);
  expect(status, stderr).toBe(0);
  const traffic = () => [site, cdn].map(({ requests, connections }) => [requests.length, connections]);
  return { S, C, traffic, before: traffic(), ...(await browse(cwd)) };
}

test('absolute URLs work in Chromium, and nothing reaches the live hosts', async () => {
  const { S, C, traffic, before, url, origin, stop } = await recorded();
  const { page, errors } = await (await startChromium()).openUnrouted(url);
  const heading = (where = page) => expect.poll(() => where.locator('h1').textContent(), { timeout: 20_000 });
  await expect
    .poll(() => page.evaluate('seen'), { timeout: 20_000 })
    .toEqual({ runs: 1, library: 'part', data: 42, worker: 42 });
  expect(
    await page.evaluate(
      '[getComputedStyle(document.querySelector("h1")).color, document.images[0].naturalWidth, document.scripts.length, document.compatMode]',
    ),
  ).toEqual(['rgb(1, 2, 3)', 7, 3, 'CSS1Compat']);
  await heading(page.frameLocator('iframe')).toBe('Other');

  for (const [leave, title] of [
    [() => page.click('#own'), 'About'],
    [() => page.click('#other'), 'Other'],
    [() => page.click('button'), 'About'],
    [() => page.evaluate(`location.href = "${S}/about"`), 'About'],
    [() => page.goto(`${origin}/refresh`), 'About'],
    [() => page.goto(`${origin}/map.svg`).then(() => page.click('rect')), 'About'],
  ]) {
    await leave();
    await heading().toBe(title);
    await page.goto(url);
  }
  for (const open of [() => page.click('#tab'), () => page.evaluate(`void open("${S}/about")`)]) {
    const [tab] = await Promise.all([page.context().waitForEvent('page'), open()]);
    await heading(tab).toBe('About');
    await tab.close();
  }
  await page.evaluate(`(async () => {
    const add = (name, properties) => document.body.appendChild(Object.assign(document.createElement(name), properties));
    const loaded = (element) => new Promise((resolve) => (element.onload = element.onerror = element.onclose = resolve));
    add('link', { rel: 'preconnect', href: '${S}' });
    const blank = add('iframe', {}).contentWindow;
    await Promise.allSettled([
      fetch('${C}/new', { method: 'POST' }),
      blank.fetch('${S}/i.svg?blank'),
      loaded(blank.document.body.appendChild(Object.assign(blank.document.createElement('img'), { src: '${S}/i.svg?image' }))),
      loaded(new WebSocket('${S.replace('http', 'ws')}')),
      loaded(add('iframe', { srcdoc: '<img src="${S}/i.svg?srcdoc">' })),
      loaded(add('iframe', { sandbox: '', srcdoc: '<img src="${S}/i.svg?sandbox">' })),
      loaded(add('iframe', { src: '${S}/about' })),
    ]);
  })()`);
  expect(traffic()).toEqual(before);
  expect(errors).toEqual([]);
  expect(await stop()).toEqual([`POST ${C}/new`]);
});

test('a browser without service workers gets the pages, and still reaches no live host', async () => {
  const { traffic, before, url } = await recorded();
  const { page } = await (await startChromium()).openUnrouted(url, 'block');
  await page.click('#own');
  await page.getByText('About').waitFor();
  expect(traffic()).toEqual(before);
});

test('the archives that Wget wrote are served, with their revisits', async () => {
  const server = await serve({
    '/': html('<a href="/old">.</a>'),
    '/old': redirect('/z', 301),
    '/z': (_request, response) => {
      response
        .writeHead(200, { 'content-type': 'text/x-z', 'content-encoding': 'gzip' })
        .write(gzipSync('coded'));
      response.end();
    },
  });
  const [cwd, archives] = [tempDir(), tempDir()];
  for (const args of [
    ['--warc-cdx', `--warc-file=${archives}/a`],
    [`--warc-dedup=${archives}/a.cdx`, `--warc-file=${archives}/b`],
  ])
    await startProgram('wget', ['--no-config', '--no-proxy', '-r', ...args, server.url('/')], { cwd }).result;
  for (const path of [join(archives, 'a.warc.gz'), archives]) {
    const response = await fetch(`${(await browse(path)).url}old`);
    expect([response.redirected, response.headers.get('content-type'), await response.text()]).toEqual([
      true,
      'text/x-z',
      'coded',
    ]);
  }
});
