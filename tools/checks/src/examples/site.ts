import { createHash } from 'node:crypto';
import { extname } from 'node:path';
import { gzipSync } from 'node:zlib';
import { file, type Handler, redirect, seededBytes } from '@nget/test-server';

export const PASSWORD: string = 'secret';

const HELLO = 'hello';
const hash = createHash('sha256').update(HELLO).digest('hex');
const lastModified = new Date('2020-01-01');
const page = (html: string): Handler => file(`<!doctype html>${html}`, { type: 'text/html', lastModified });
const metalink = `<metalink xmlns="urn:ietf:params:xml:ns:metalink"><file name="a.iso">
  <hash type="sha-256">${hash}</hash><url>https://example.com/a.iso</url></file></metalink>`;
const sums = `${hash}  a.iso\n${hash}  b.iso\n`;
/** Two blocks of zeros are a tar archive without members. */
const archive = gzipSync(Buffer.alloc(10_240));

/** What a reader is taken to have in the current folder. A page's own titled blocks are added. */
export const FILES: Record<string, string> = {
  'urls.txt': 'https://example.com/a.iso\nhttps://example.com/b.iso\n',
  SHA256SUMS: sums,
  'release.meta4': metalink,
  'cat.jpg': 'cat',
  'header.txt': 'Cookie: id=1\n',
  'src/main.c': '',
  'cookies.txt': '# Netscape HTTP Cookie File\n127.0.0.1\tFALSE\t/\tFALSE\t0\tid\t1\n',
  'cookies.json': '[{"domain":"127.0.0.1","path":"/","name":"id","value":"1"}]',
};

export const FTP_FILES: Record<string, string | Buffer> = {
  'pub/image.iso': HELLO,
  'pub/a.tar.gz': archive,
  'pub/old/b.tar.gz': archive,
  'report.pdf': HELLO,
};

/** Stands in for example.com. A path without a route is served by its extension, so most new examples need none. */
export function site(local: (text: string) => string): Handler {
  const anyPage = page('<main><a href="./">up</a> <a href="/docs/guide">guide</a><img src="/a.svg"></main>');
  const routes: Record<string, Handler> = {
    '/robots.txt': file(''),
    '/sitemap.xml': file(local('<urlset><url><loc>https://example.com/unlinked</loc></url></urlset>')),
    '/SHA256SUMS': file(sums),
    '/big.iso': file(seededBytes(2 * 1024 * 1024, 1), { lastModified }),
    '/latest': redirect('/a.iso'),
    '/blog/': page('<a href="/missing">gone</a> <a href="/docs/guide#setup">setup</a>'),
    '/login': file('Welcome', { headers: { 'set-cookie': 'session=1; Max-Age=3600' } }),
  };
  const byExtension: Record<string, Handler> = {
    '': anyPage,
    '.html': anyPage,
    '.svg': file('<svg xmlns="http://www.w3.org/2000/svg"/>', { type: 'image/svg+xml' }),
    '.json': file('{}', { type: 'application/json' }),
    '.sh': file('true\n'),
    '.gz': file(archive),
    '.tgz': file(archive),
    '.meta4': file(local(metalink), { type: 'application/metalink4+xml' }),
  };
  const login = `Basic ${Buffer.from(`me:${PASSWORD}`).toString('base64')}`;
  return (request, response, recorded): unknown => {
    const path = recorded.url.replace(/\?.*/s, '');
    if (path.startsWith('/missing')) return response.writeHead(404).end();
    if (path.startsWith('/private/') && recorded.headers.authorization !== login) {
      return response.writeHead(401, { 'www-authenticate': 'Basic realm="private"' }).end();
    }
    const handler = routes[path] ?? byExtension[extname(path)] ?? file(HELLO, { lastModified });
    return handler(request, response, recorded);
  };
}
