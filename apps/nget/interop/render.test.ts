import { createSocket } from 'node:dgram';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import {
  file,
  readTree,
  redirect,
  runNget,
  serve,
  serveRaw,
  startChromium,
  startNget,
  tempDir,
  waitFor,
} from '@nget/test-server';
import { expect, onTestFinished, test } from 'vitest';

const page = (html, headers) => file(`<!doctype html>${html}`, { type: 'text/html', headers });
const script = (source) => file(source, { type: 'text/javascript' });
const json = (value) => file(JSON.stringify(value), { type: 'application/json' });
const image = file('<svg xmlns="http://www.w3.org/2000/svg"/>', { type: 'image/svg+xml' });
const paths = ({ requests }) => requests.map(({ url }) => url).filter((url) => url !== '/robots.txt');
const saved = (cwd) => Object.keys(readTree(cwd)).filter((path) => !path.startsWith('.nget'));

test('fetches once, on one connection, all that scripts ask for and link to', async () => {
  const server = await serve({
    '/': page('<body><script type=module src=/app.js></script>'),
    '/app.js': script(`
      const name = 'lazy';
      await import('/old/' + name + '.js');
      const { next } = await (await fetch('/data.json', { headers: { 'X-App': '1' } })).json();
      await fetch('/optional.json');
      new Worker('/worker.js');
      document.body.innerHTML = '<a href=' + next + '>on</a><p></p><iframe src=/frame></iframe><div style="height:4000px"></div><hr>';
      document.querySelector('p').attachShadow({ mode: 'open' }).innerHTML = '<a href=/shadow>in</a>';
      new IntersectionObserver(([{ isIntersecting }]) => {
        if (isIntersecting) new Image().src = '/low.svg';
      }).observe(document.querySelector('hr'));`),
    '/old/lazy.js': redirect('/mid/lazy.js'),
    '/mid/lazy.js': redirect('/new/lazy.js'),
    '/new/lazy.js': script(`fetch(new URL('beside.json', import.meta.url))`),
    '/new/beside.json': json(1),
    '/data.json': json({ next: '/second' }),
    '/worker.js': script(`fetch('/worked.json')`),
    '/worked.json': json(1),
    '/low.svg': image,
    '/frame': page(`<body><script>document.body.innerHTML = '<a href=/framed>.</a>'</script>`),
    '/second': page(`<script>fetch('/data.json'); location.href = '/third'</script>`),
    '/third': page('3'),
    '/shadow': page('s'),
    '/framed': page('f'),
  });
  const { status, stderr, cwd } = await runNget(['--render', '-m', '-nH', server.url('/')]);
  expect(status, stderr).toBe(0);
  expect(paths(server)).toEqual([...new Set(paths(server))]);
  expect(saved(cwd).sort()).toEqual(
    'app.js data.json frame.html framed.html index.html low.svg new/beside.json new/lazy.js second.html shadow.html third.html worked.json worker.js'.split(
      ' ',
    ),
  );
  expect(server.requests.find(({ url }) => url === '/data.json').headers['x-app']).toBe('1');
  expect(stderr).toContain('/optional.json (404)');
});

test('a script reaches nothing that the crawl may not', async () => {
  let contacts = 0;
  const other = await serveRaw((socket) => {
    contacts++;
    socket.destroy();
  });
  const udp = createSocket('udp4').on('message', () => contacts++);
  await new Promise((resolve) => udp.bind(0, '127.0.0.1', resolve));
  onTestFinished(() => void udp.close());
  const away = other.url('/');
  const server = await serve({
    '/robots.txt': 'User-agent: *\nDisallow: /private',
    '/': page(`<link rel=preconnect href=${away}><link rel=prefetch href=${away}a>
      <script type=speculationrules>{"prefetch":[{"urls":["${away}b"]}],"prerender":[{"urls":["${away}c"]}]}</script>
      <iframe></iframe><form method=post action=/posted target=f></form><iframe name=f></iframe><script>
      const attempts = [
        () => fetch('${away}'), () => fetch('/private'), () => fetch('/rejected'),
        () => fetch('/posted', { method: 'POST', body: 'x' }), () => navigator.sendBeacon('/posted', 'x'),
        () => document.forms[0].submit(), () => new WebSocket('${away.replace('http', 'ws')}'),
        () => new WebSocket('ws://' + location.host + '/socket'), () => new EventSource('/events'),
        () => open('${away}'), () => new Worker('/worker.js'), () => new SharedWorker('/worker.js'),
        () => navigator.serviceWorker.register('/service.js'), () => alert('hello'),
        () => {
          const peer = new frames[0].RTCPeerConnection({ iceServers: [{ urls: 'stun:127.0.0.1:${udp.address().port}' }] });
          peer.createDataChannel('');
          peer.setLocalDescription();
        },
      ];
      for (const attempt of attempts) try { attempt(); } catch {}
      </script>`),
    '/worker.js': script(`fetch('${away}'); new WebSocket('${away.replace('http', 'ws')}')`),
  });
  const { status, stderr } = await runNget(['--render', '--reject-regex', 'rejected', server.url('/')]);
  expect(status, stderr).toBe(0);
  expect(paths(server)).toEqual(['/', '/worker.js']);
  expect(contacts).toBe(0);
  expect(stderr).toMatch(/--render-any-method.*--span-requisites/s);
});

test('scripts share the cookies of the run, post when allowed, and read other origins as their servers say', async () => {
  const other = await serve({
    '/open': file('open', { headers: { 'access-control-allow-origin': '*' } }),
    '/closed': file('closed'),
  });
  const server = await serve({
    '/': page(
      `<script type=module>
      document.cookie = 'mine=3';
      document.cookie = 'hidden=forged';
      const text = (url, init) => fetch(url, init).then((answer) => answer.text(), () => 'no');
      const echo = await text('/echo', { method: 'POST', body: document.cookie.match(/(shown|hidden)=\\d/g).join() });
      await text('/' + [echo, await text('${other.url('/open')}'), await text('${other.url('/closed')}')]);
      </script>`,
      { 'set-cookie': ['shown=1', 'hidden=2; HttpOnly'] },
    ),
    '/echo': (_request, response, { body }) => response.end(body),
  });
  const args = ['--render', '--render-any-method', '--span-requisites', '--no-render-sandbox'];
  const { status, stderr } = await runNget([...args, '--render-browser', 'chromium', server.url('/')]);
  expect(status, stderr).toBe(0);
  expect(paths(server)).toEqual(['/', '/echo', '/shown=1,open,no']);
  expect(server.requests.at(-1).headers.cookie).toBe('shown=1; hidden=2; mine=3');
});

test('visits routes in the fragment, opens the search once, and archives it all', async () => {
  const server = await serve({
    '/': page('<body><script src=/app.js></script>'),
    '/app.js': script(`
      fetch('/text' + (location.hash.slice(1) || '/home'));
      document.body.innerHTML = '<a href="#/install">.</a><a href="#top">.</a>';
      if (location.hash) document.body.innerHTML += '<a href="#/deep">.</a><button aria-label=Search>?</button>';
      document.querySelector('button')?.addEventListener('click', () => {
        document.body.innerHTML += '<form action=/submitted><input type=search></form>';
        document.querySelector('input').oninput = () => fetch('/index?' + location.hash.slice(2));
      });`),
    '/text/home': 'h',
    '/text/install': 'i',
    '/text/deep': 'd',
    '/index': 'words',
  });
  const args = ['--render', '-r', '-mc', '2', '--warc-file', 'site', '--no-warc-compression'];
  const { status, stderr, cwd } = await runNget([...args, server.url('/')]);
  expect(status, stderr).toBe(0);
  expect(paths(server).sort()).toEqual(
    '/ /app.js /index?install /text/deep /text/home /text/install'.split(' '),
  );
  expect(readFileSync(join(cwd, 'site.warc'), 'utf8')).toContain('words');
});

test('a page that is only prefetched leads no further', async () => {
  const prefetching = (url) => page(`<script>fetch('${url}')</script>`);
  const server = await serve({ '/': prefetching('/1'), '/1': prefetching('/2') });
  const { status, cwd } = await runNget(['--render', server.url('/')]);
  expect([status, paths(server)]).toEqual([0, ['/', '/1']]);
  expect(saved(cwd)).toEqual(saved(cwd).map(() => expect.stringMatching(/^127\.0\.0\.1.\d+\//)));
});

test('a page that hangs, or waits for ever, costs that page only', async () => {
  const server = await serve({
    '/': page('<a href=/hangs>.</a><a href=/waits>.</a><a href=/fine>.</a>'),
    '/hangs': page('<script>for (;;);</script>'),
    '/waits': page(`<script>fetch('/stream')</script>`),
    '/stream': (_request, response) => response.write('and so on'),
    '/fine': page(`<script>fetch('/data')</script>`),
    '/data': 'data',
  });
  const args = ['--render', '--render-timeout', '10', '-m', '-nH', '-mc', '3', server.url('/')];
  const { status, stderr, cwd } = await runNget(args);
  expect(status, stderr).toBe(1);
  expect(stderr).toContain('/hangs: the page hangs');
  expect(stderr).toContain('/stream (not ended within --render-timeout)');
  expect(saved(cwd)).toEqual(expect.arrayContaining(['data', 'fine.html', 'hangs.html', 'waits.html']));
  expect(saved(cwd)).not.toContain('stream');
});

/** The processes whose profile lies in a folder. */
function browsersIn(folder) {
  return readdirSync('/proc').filter((pid) => {
    try {
      return readFileSync(`/proc/${pid}/cmdline`, 'utf8').includes(`--user-data-dir=${folder}`);
    } catch {
      return false;
    }
  });
}

test('outlives its browser, leaves none after Ctrl-C, resumes and updates', async () => {
  const counting = (name) => page(`<body><script src=/app.js></script><script>show('${name}')</script>`);
  const routes = {
    '/': counting('first'),
    '/app.js': script(`async function show(name) {
      // A converted page would name the script otherwise.
      const served = document.querySelector('script').getAttribute('src') === '/app.js';
      const link = await (await fetch('/' + name + (served ? '.txt' : '.wrong'))).text();
      document.body.innerHTML = '<a href=' + link + '>.</a>';
    }`),
    '/first.txt': '/b',
    '/b': counting('second'),
    '/second.txt': () => {},
    '/c': page('c'),
    '/d': page('d'),
  };
  const server = await serve(routes);
  const [cwd, TMPDIR] = [tempDir(), tempDir()];
  const args = ['--render', '-m', '-nH', server.url('/')];
  const running = startNget(args, { cwd, env: { TMPDIR } });
  await waitFor(() => paths(server).includes('/second.txt'));
  const first = browsersIn(TMPDIR);
  for (const pid of first) process.kill(Number(pid), 'SIGKILL');
  await waitFor(() => browsersIn(TMPDIR).filter((pid) => !first.includes(pid)).length > 2);
  expect((await running.kill('SIGINT')).status).toBe(130);
  await waitFor(() => browsersIn(TMPDIR).length === 0);
  expect(readdirSync(TMPDIR).filter((name) => name.startsWith('playwright'))).toEqual([]);

  routes['/second.txt'] = '/c';
  server.requests.length = 0;
  expect((await runNget(['-c', ...args], { cwd })).status).toBe(0);
  expect(paths(server)).toEqual(['/second.txt', '/c']);

  routes['/second.txt'] = '/d';
  server.requests.length = 0;
  expect((await runNget(['-N', ...args], { cwd })).status).toBe(0);
  expect(paths(server)).toEqual(['/', '/app.js', '/first.txt', '/b', '/second.txt', '/d']);
});

test('--check-links checks the links and anchors that scripts make', async () => {
  const server = await serve({
    '/': page('<body><script src=/app.js></script>'),
    '/app.js': script(`fetch('/optional');
      document.body.innerHTML = '<h1 id=made></h1><a href=#made>.</a><a href=#none>.</a><a href=/gone>.</a><img src=/gone.png>'`),
  });
  const { status, stdout, cwd } = await runNget(['--render', '--check-links', server.url('/')]);
  expect(status).toBe(8);
  expect(stdout.match(/\/(#\w+|gone[.\w]*|optional)/g)).toEqual(['/#none', '/gone', '/gone.png']);
  expect(paths(server)).toEqual([...new Set(paths(server))]);
  expect(readTree(cwd)).toEqual({});
});

test('--single-file saves pages as they were built, to be opened from the disk', async () => {
  const server = await serve({
    '/': page('<head><style></style></head><body><script type=module src=/app.js></script>'),
    '/app.js': script(`
      document.styleSheets[0].insertRule('h1 { color: rgb(1, 2, 3) }');
      const title = await (await fetch('/title')).text();
      document.body.insertAdjacentHTML('beforeend', '<h1></h1><p></p><a href=/next>on</a><iframe src=/sub/frame></iframe>');
      document.querySelector('h1').textContent = title;
      const root = document.querySelector('p').attachShadow({ mode: 'open' });
      root.innerHTML = '<img src=/a.svg>';
      root.adoptedStyleSheets = [await new CSSStyleSheet().replace('img { width: 7px }')];`),
    '/title': 'é <b>',
    '/a.svg': image,
    '/sub/a.svg': image,
    '/sub/frame': page(`<body><script>document.body.innerHTML = '<b>framed</b><img src=a.svg>'</script>`),
    '/next': page(`<body><script>document.body.append('built')</script>`),
  });
  const { status, stderr, cwd } = await runNget(['--render', '--single-file', '-m', '-nH', server.url('/')]);
  expect(status, stderr).toBe(0);
  expect(paths(server)).toEqual([...new Set(paths(server))]);
  const { page: tab, failures } = await (await startChromium()).open(
    pathToFileURL(join(cwd, 'index.html')).href,
  );
  expect(await tab.locator('h1').allTextContents()).toEqual(['é <b>']);
  expect(await tab.locator('h1').evaluate((each) => getComputedStyle(each).color)).toBe('rgb(1, 2, 3)');
  expect(await tab.locator('img').evaluate((each) => [each.width, each.src.slice(0, 5)])).toEqual([
    7,
    'data:',
  ]);
  expect(await tab.frameLocator('iframe').locator('b').textContent()).toBe('framed');
  await tab.click('a');
  expect(await tab.locator('body').textContent()).toBe('built');
  expect(failures).toEqual([]);
});

const WRITES_LATE = `setTimeout(() => document.body.append('at', ' last'), 900)`;

test.each([
  ['a frame', { '/': page('<iframe src=/frame></iframe>') }],
  [
    'a frame in a shadow root',
    {
      '/': page(`<p></p><script>
        document.querySelector('p').attachShadow({ mode: 'open' }).innerHTML = '<iframe src=/frame></iframe>';
      </script>`),
    },
  ],
  [
    'a page whose data was slow',
    {
      '/': page(`<body><script>fetch('/slow').then(() => ${WRITES_LATE})</script>`),
      '/slow': (_request, response) => setTimeout(() => response.end(), 3500),
    },
  ],
])('waits for what %s has yet to write', async (_name, routes) => {
  const server = await serve({ ...routes, '/frame': page(`<body><script>${WRITES_LATE}</script>`) });
  const { status, stdout, stderr } = await runNget(['--render', '--single-file', '-O', '-', server.url('/')]);
  expect(status, stderr).toBe(0);
  expect(stdout).toContain('at last');
});

test('a start page that sends its reader on is followed, as a redirect is', async () => {
  const server = await serve({
    '/': page(`<script>location.replace('/en/')</script>`),
    '/en/': page(
      `<body><script>fetch('text').then(async (r) => document.body.append(await r.text()))</script>`,
    ),
    '/en/text': 'in English',
  });
  expect((await runNget(['--render', server.url('/')])).status).toBe(0);
  expect(paths(server)).toEqual(['/', '/en/', '/en/text']);
  expect((await runNget(['--render', '--single-file', '-O', '-', server.url('/')])).stdout).toContain(
    'in English',
  );
});

test.each(['-p', '--single-file'])('%s asks once for a signed link, as the page wrote it', async (flag) => {
  const signed = "/app.js?name=UTF-8''a";
  const routes = {
    '/': page(`<script src="${signed}"></script>`),
    [signed]: script(`fetch('/ran.json')`),
    '/ran.json': json(1),
  };
  const server = await serve((request, response, recorded) =>
    routes[request.url] ? routes[request.url](request, response, recorded) : response.writeHead(404).end(),
  );
  const { status, stderr } = await runNget(['--render', flag, server.url('/')]);
  expect(status, stderr).toBe(0);
  expect(paths(server)).toEqual(['/', signed, '/ran.json']);
});
