import { file, readTree, redirect, runNget, serve } from '@nget/test-server';
import { expect, test } from 'vitest';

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
