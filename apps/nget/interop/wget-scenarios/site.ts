import { extname } from 'node:path';
import { type Handler, redirect } from '@nget/test-server';
import { guarded, html, links, PUBLISHED, reply, type Site } from './scenario.js';

const TYPES: Record<string, string> = { '': 'text/html', '.html': 'text/html', '.css': 'text/css' };

export const DIGITS = '0123456789'.repeat(3);

const COMMON: Site = {
  '/a.txt': 'alpha\n',
  '/b.txt': 'beta\n',
  '/digits.bin': DIGITS,
  '/install.sh': 'echo "installed $1"\n',
  '/pub/v1/tool.bin': 'tool',
  '/latest': redirect('/pub/v1/tool.bin'),
  '/attachment': reply(200, 'report', { 'content-disposition': 'attachment; filename="report 1.pdf"' }),
  '/private': guarded(),
  '/private2': guarded(),
  '/form': reply(200, 'thanks'),
  '/login': reply(200, 'welcome', { 'set-cookie': 'id=7; Path=/' }),
  '/broken': reply(500, 'sorry'),
  '/': `<link rel="stylesheet" href="/css/main.css"><img src="img/logo.png">\n${links('docs/', 'about.html#team', '/a.txt')}`,
  '/about.html': links('/', 'http://other.test/far.html'),
  '/css/main.css': '@import "more.css"; body { background: url(/img/back.png) }',
  '/css/more.css': 'p { background: url("../img/dot.gif") }',
  '/img/logo.png': 'logo',
  '/img/back.png': 'back',
  '/img/dot.gif': 'dot',
  '/docs': redirect('/docs/', 301),
  '/docs/': `<img src="/img/logo.png">${links('../', 'guide.html', 'manual.pdf', 'NOTES.PDF', 'api/', '/docs/page.php')}`,
  '/docs/guide.html': links('api/deep.html', '/b.txt'),
  '/docs/manual.pdf': 'manual',
  '/docs/NOTES.PDF': 'notes',
  '/docs/page.php': html(links('guide.html')),
  '/docs/api/': links('deep.html'),
  '/docs/api/deep.html': links('spec.pdf'),
  '/docs/api/spec.pdf': 'spec',
  'http://other.test/far.html': links('farther.html'),
  'http://other.test/farther.html': 'end',
};

/** Answers as a file server does, with conditions and ranges. */
function staticFile(path: string, text: string): Handler {
  return (request, ...rest) => {
    const body = Buffer.from(text);
    const headers = {
      'content-type': TYPES[extname(path.replace(/[^/]*\/$/, 'index'))] ?? 'application/octet-stream',
      'last-modified': PUBLISHED.toUTCString(),
    };
    const [, from, to] = /^bytes=(\d+)-(\d*)$/.exec(request.headers.range ?? '') ?? [];
    const last = Math.min(to ? Number(to) : Infinity, body.length - 1);
    let answer = reply(200, body, headers);
    if (Date.parse(request.headers['if-modified-since'] ?? '') >= Number(PUBLISHED)) answer = reply(304);
    else if (Number(from) >= body.length)
      answer = reply(416, '', { 'content-range': `bytes */${body.length}` });
    else if (from) {
      const range = { 'content-range': `bytes ${from}-${last}/${body.length}` };
      answer = reply(206, body.subarray(Number(from), last + 1), { ...headers, ...range });
    }
    answer(request, ...rest);
  };
}

/** The site of one run, which also answers as a proxy for every host. */
export function siteHandler(extra: Site = {}): Handler {
  const site = { ...COMMON, ...extra };
  const visits = new Map<string, number>();
  return (request, response, recorded) => {
    const path = recorded.url.replace(/^http:\/\/[^/]+/, '');
    const bare = path.replace(/\?.*/, '');
    const key = [recorded.url, path, bare].find((each) => each in site) ?? '';
    const replies = [site[key] ?? reply(404, 'not found')].flat();
    const visit = visits.get(key) ?? 0;
    visits.set(key, visit + 1);
    const found = replies[Math.min(visit, replies.length - 1)] as Handler | string;
    (typeof found === 'string' ? staticFile(bare, found) : found)(request, response, recorded);
  };
}
