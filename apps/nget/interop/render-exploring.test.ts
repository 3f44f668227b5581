import { gzipSync } from 'node:zlib';
import { file, runNget, serve } from '@nget/test-server';
import { expect, test } from 'vitest';

const page = (html) => file(`<!doctype html>${html}`, { type: 'text/html; charset=utf-8' });
const asked = ({ requests }, pattern) =>
  requests
    .map(({ url }) => url)
    .filter((url) => pattern.test(url))
    .sort();

test('records what a router loads after a click, for the links that the crawl follows', async () => {
  const app = page(`<body><script>
    const show = () => {
      document.body.innerHTML = location.pathname === '/'
        ? '<a href=/a>.</a><a href=/b>.</a><a href=/logout>.</a><a href=/secret>.</a><a href=/b?drop data-method=delete>.</a>'
        : location.pathname === '/a' ? '<a href=/>.</a>' : '<meta name=robots content=nofollow><a href=/barred>.</a>';
    };
    document.onclick = (event) => {
      event.preventDefault();
      history.pushState(0, '', event.target.href);
      fetch('/data' + location.pathname + location.search).then(show);
      fetch('/sent', { method: 'POST' });
    };
    onpopstate = show;
    show();
  </script>`);
  const server = await serve({
    '/robots.txt': 'User-agent: *\nDisallow: /secret',
    '/': app,
    '/a': app,
    '/b': app,
    '/data/': '0',
    '/data/a': '1',
    '/data/b': '2',
  });
  const args = ['--render', '-m', '--render-any-method', '--reject-regex', ':\\d+/logout'];
  const { status, stderr } = await runNget([...args, server.url('/')]);
  expect(status, stderr).toBe(0);
  expect(asked(server, /^\/(data|sent)/)).toEqual(['/data/', '/data/a', '/data/b']);
});

test('records all parts of a search index, in each language, but only for a whole site', async () => {
  const searching = (lang, word) =>
    page(`<html lang=${lang}><h1>${word}</h1><a href=/ru>.</a><input type=search><script>
      document.querySelector('input').oninput = async ({ target }) => {
        if (target.value !== '${word}') return;
        await fetch('/${lang}.list');
        await fetch('/words/${lang}_00000b.bin');
        const worker = new Worker(URL.createObjectURL(new Blob(['setTimeout(() => postMessage(0), 600)'])));
        await new Promise((resolve) => (worker.onmessage = resolve));
        await fetch('/texts/${lang}_00001a.bin');
      };</script>`);
  const parts = {
    en: ['words/en_00000a', 'words/en_00000b', 'words/en_00000c', 'texts/en_00001a', 'texts/en_00001b'],
    ru: ['words/ru_00000b', 'texts/ru_00001a', 'texts/ru_00001b'],
  };
  const list = (lang) => parts[lang].map((path) => path.slice(6)).join('\0');
  const all = [...parts.en, ...parts.ru].map((path) => `/${path}.bin`);
  const server = await serve({
    '/': searching('en', 'Welcome'),
    '/ru': searching('ru', 'Привет'),
    '/en.list': file(gzipSync(list('en'))),
    '/ru.list': list('ru'),
    ...Object.fromEntries(all.map((path) => [path, 'part'])),
  });
  await runNget(['--render', server.url('/')]);
  expect(asked(server, /bin$/)).toEqual(['/texts/en_00001a.bin', '/words/en_00000b.bin']);
  const { status, stderr } = await runNget(['--render', '-m', server.url('/')]);
  expect(status, stderr).toBe(0);
  expect(asked(server, /bin$/)).toEqual(expect.arrayContaining(all));
  expect(stderr).not.toContain('404');
});
