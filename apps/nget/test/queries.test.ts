import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  file,
  type Handler,
  readTree,
  redirect,
  runNget,
  seededBytes,
  serve,
  serveHttp2,
  type TestServer,
} from '@nget/test-server';
import { describe, expect, test } from 'vitest';

const SIGNED = "/f?d=filename*%3DUTF-8''a%27.bin&Signature=x";
const BYTES = seededBytes(3_000_000);

function page(text: string, type: string = 'text/html'): Handler {
  return (request, response) =>
    response
      .writeHead(200, { 'content-type': type })
      .end(text.replaceAll('$U', `http://${request.headers.host}`));
}

/** Refuses every spelling of the query but the signed one. */
function site(pages: Record<string, Handler> = {}, body: Handler = file('signed')): Handler {
  return (request, response, recorded) => {
    const handler = recorded.url === SIGNED ? body : pages[recorded.url];
    if (handler) handler(request, response, recorded);
    else response.writeHead(recorded.url.startsWith('/f?') ? 403 : 404).end();
  };
}

function queriesOf({ requests }: TestServer): string[] {
  return [...new Set(requests.map(({ url }) => url).filter((url) => url.startsWith('/f?')))];
}

describe('a query is sent as it came', () => {
  const escaped = SIGNED.replace('&', '&amp;');
  const pages = {
    '/go': redirect(SIGNED),
    '/list': page(`${SIGNED}\n`, 'text/plain'),
    '/page': page(`<img src="${escaped}#x">`),
    '/style': page(`<style>p { background: url("${SIGNED}") }</style>`),
    '/empty': page('nothing'),
    '/sitemap.xml': page(`<urlset><url><loc>$U${escaped}</loc></url></urlset>`, 'text/xml'),
    '/m.meta4': page(
      `<metalink xmlns="urn:ietf:params:xml:ns:metalink"><file name="a"><url>$U${escaped}</url></file></metalink>`,
      'application/metalink4+xml',
    ),
  };

  test.each([
    `$U${SIGNED}`,
    `--post-data a=1 $U${SIGNED}`,
    '$U/go',
    '--compat=wget $U/go',
    '--compat=wget -r --trust-server-names $U/go',
    '-i $U/list',
    '-i $U/page',
    '-p $U/page',
    '-p $U/style',
    '--single-file $U/page',
    '--single-file $U/style',
    '--check-links $U/page',
    '-r --sitemaps $U/empty',
    '--input-metalink $U/m.meta4',
  ])('%s', async (line) => {
    const server = await serve(site(pages));
    const { status, stderr } = await runNget(line.replace('$U', server.origin).split(' '));
    expect(status, stderr).toBe(0);
    expect(queriesOf(server)).toEqual([SIGNED]);
  });

  test('to chunk workers, after a redirect', async () => {
    const server = await serve(site(pages, file(BYTES)));
    const { cwd } = await runNget(['-mc', '3', '--chunk-size', '1', '-O', 'f', server.url('/go')]);
    expect(queriesOf(server)).toEqual([SIGNED]);
    expect(readFileSync(join(cwd, 'f')).equals(BYTES)).toBe(true);
  });

  test('over HTTP/2', async () => {
    const server = await serveHttp2(site());
    const { status } = await runNget(['--http2', '--no-check-certificate', server.origin + SIGNED]);
    expect(status).toBe(0);
  });

  test('into an archive, which keeps the name of the file', async () => {
    const server = await serve(site());
    const { cwd } = await runNget(['--warc-file=w', '--no-warc-compression', server.origin + SIGNED]);
    const { 'w.warc': archive, ...files } = readTree(cwd, 'utf8');
    expect(archive).toMatch(/WARC-Target-URI: .*UTF-8''a%27/);
    expect(Object.keys(files)).toEqual(["f?d=filename*=UTF-8''a'.bin&Signature=x"]);
  });

  test('through a proxy, and in the uri of Digest', async () => {
    const proxy = await serve((request, response) =>
      request.headers.authorization
        ? response.end('in')
        : response.writeHead(401, { 'www-authenticate': 'Digest realm="r", nonce="n"' }).end(),
    );
    await runNget([`http://u:p@host.test${SIGNED}`], { env: { http_proxy: proxy.origin } });
    expect(proxy.requests.at(-1)?.url).toBe(`http://host.test${SIGNED}`);
    expect(proxy.requests.at(-1)?.headers.authorization).toContain(`uri="${SIGNED}"`);
  });

  test('when a crawl goes on from its journal', async () => {
    let isUp = false;
    const server = await serve(
      site(pages, (_request, response) => response.writeHead(isUp ? 200 : 410).end()),
    );
    const { cwd } = await runNget(['-r', server.url('/page')]);
    isUp = true;
    expect((await runNget(['-r', '-c', server.url('/page')], { cwd })).status).toBe(0);
    expect(queriesOf(server)).toEqual([SIGNED]);
  });

  test('even if it is empty', async () => {
    const server = await serve((request, response) =>
      request.url === '/f?' ? response.end('here') : response.writeHead(302, { location: '/f?' }).end(),
    );
    const { cwd } = await runNget([server.url('/f')]);
    expect(readTree(cwd, 'utf8')).toEqual({ f: 'here' });
  });
});

test.each(['-p', '--compat=wget -p', '--single-file', '--check-links'])(
  'a Referer has no fragment and no login under %s',
  async (flags) => {
    const server: TestServer = await serve({
      '/go': (request, response) =>
        response.writeHead(302, { location: `http://u:p@${request.headers.host}/p#token=1` }).end(),
      '/p': page('<img src="i.png">'),
      '/i.png': file('image'),
    });
    await runNget([...flags.split(' '), server.url('/go')]);
    expect(server.requests.find(({ url }) => url === '/i.png')?.headers.referer).toBe(server.url('/p'));
  },
);
