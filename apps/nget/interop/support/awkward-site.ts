import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { type Handler, type Routes, redirect } from '@nget/test-server';

const FONT = '/usr/share/fonts/truetype/dejavu/DejaVuSerif-Bold.ttf';
const ODD_NAMES = [
  '100%',
  '%41',
  'a#b',
  'a?b',
  `it's "so"`,
  'a b',
  '(a)',
  'a&amp;b',
  'a:b',
  'a\\b',
  'a/b',
  'é日',
];
const LONG = 'long'.repeat(80);
/** "Привет" in windows-1251, as latin1. */
const GREETING = '\xcf\xf0\xe8\xe2\xe5\xf2';

function typed(type: string, body: string | Buffer): Handler {
  return (_request, response) =>
    response.writeHead(200, { 'content-type': type, 'access-control-allow-origin': '*' }).end(body);
}

const css = (text: string): Handler => typed('text/css', text);
const script = (text: string): Handler => typed('text/javascript', text);
const html = (body: string): Handler => typed('text/html; charset=utf-8', `<!doctype html>${body}`);
const legacy = (type: string, text: string): Handler =>
  typed(`${type}; charset=windows-1251`, Buffer.from(text, 'latin1'));
const writes = (text: string): string => `document.write(${JSON.stringify(`<p>${text}`)})`;
const pathOf = (name: string): string => encodeURIComponent(name);
const integrity = (text: string): string =>
  `integrity="sha256-${createHash('sha256').update(text).digest('base64')}" crossorigin="anonymous"`;

/** Each label gives another picture, so a link to the wrong file shows. */
function image(label: string): Handler {
  const hex = createHash('md5').update(label).digest('hex').slice(0, 6);
  return typed(
    'image/svg+xml',
    `<svg xmlns="http://www.w3.org/2000/svg" width="60" height="60"><rect x="2" y="2" width="56" height="56" fill="#${hex}"/></svg>`,
  );
}

const images = (...paths: string[]): Routes => Object.fromEntries(paths.map((path) => [path, image(path)]));
const SIGNED_CSS = 'body{background:url(/img/signed)}';
const CDN_CSS = '@font-face{font-family:Far;src:url(font?v=1)} p{font:30px Far;background:url(/tile)}';

export function cdnRoutes(): Routes {
  return {
    '/lib/css?family=Far:400,700|Near': css(CDN_CSS),
    '/lib/font?v=1': typed('font/ttf', readFileSync(FONT)),
    '/lib/run': script(writes('from afar')),
    '/moved/sheet': css('h1{background:url(tile)}'),
    '/page': html('not a requisite'),
    ...images('/tile', '/logo', '/moved/tile'),
  };
}

/** The pages that the home page links to, by the text of the link. */
export const PAGES: Record<string, string> = {
  extensionless: '/blog',
  'query assets': '/query?page=1&sort=a/b',
  'another query': '/query?page=2',
  base: '/deep/down/base',
  integrity: '/integrity',
  srcset: '/srcset',
  'imports and fonts': '/imports',
  'SVG images': '/svg',
  frames: '/frames',
  'legacy charset': '/legacy',
  'legacy assets': '/legacy-assets',
  'header against meta': '/contradicted',
  'odd asset names': '/odd-assets',
  redirects: '/old#part',
  'folder without slash': '/folder',
  'second origin': '/cdn',
  'long name': `/${LONG}`,
  'misleading extension': '/File:photo.png',
  XHTML: '/xhtml',
  'content security policy': '/policy',
  ...Object.fromEntries(ODD_NAMES.map((name, index) => [`odd page name ${index}`, `/odd/${pathOf(name)}`])),
};

export function siteRoutes(cdn: string): Routes {
  const HOME = '<a href="/">home</a>';
  const page = (title: string, body = ''): Handler => html(`<h1>${title}</h1>${HOME}<br>${body}`);
  const sheet = (href: string, more = ''): string => `<link rel=stylesheet href="${href}" ${more}>`;
  const links = Object.entries(PAGES).map(([text, href]) => `<li><a href="${href}">${text}</a>`);
  const oddAssets = ODD_NAMES.map(pathOf).map(
    (name) => `<img src="/pic/${name}"><img srcset="/pic/${name} 1x">
      <img width=60 height=60 src="/img/a" style="padding:9px;background:url(&quot;/pic/${name}&quot;)"><br>`,
  );
  return {
    '/': html(`<title>Home</title><ul>${links.join('')}</ul>`),
    ...images('/img/a', '/img/b', '/img/A', '/img/signed', '/img/q?n=1', '/img/q?n=2', '/img/w_60,h_60/c,d'),
    ...images('/blog/x', '/assets/dot', '/css/sub/dot', '/new/dot', '/folder/dot', '/legacy-dot?%CF'),
    ...images(...ODD_NAMES.map((name) => `/pic/${pathOf(name)}`)),
    ...Object.fromEntries(ODD_NAMES.map((name) => [`/odd/${pathOf(name)}`, page(pathOf(name))])),

    '/blog': page('Blog', `${sheet('/theme')}<img src=blog/x><img src=/img/a><img src=/img/A>`),
    '/theme': css('h1{color:teal}'),
    '/query?page=1&sort=a/b': page(
      'One',
      `${sheet('/s.css?v=1')}<script src="/s.js?v=1&amp;x"></script><img src="/img/q?n=1"><img src="/img/q?n=2">`,
    ),
    '/query?page=2': page('Two', sheet('/s.css?v=2')),
    '/s.css?v=1': css('h1{color:red}'),
    '/s.css?v=2': css('h1{color:blue}'),
    '/s.js?v=1&x': script(writes('script ran')),
    '/deep/down/base': html(
      '<base href="/assets/"><a href="..">home</a><img src=dot><style>body{background:url(dot)}</style>',
    ),
    '/integrity': page(
      'Signed',
      `${sheet('/signed.css', integrity(SIGNED_CSS))}<img crossorigin src=/img/a>
      <script src=/signed.js ${integrity(writes('signed'))}></script>`,
    ),
    '/signed.css': css(SIGNED_CSS),
    '/signed.js': script(writes('signed')),
    // From file://, Chromium takes the densest candidate, so none is denser than the screen.
    '/srcset': page(
      'Sets',
      `<img srcset="/img/w_60,h_60/c,d 1x,/img/b 0.5x">
      <picture><source srcset="/img/b, /img/A 0.5x"><img crossorigin src=/img/a></picture>
      <p style='height:60px;background:image-set("/img/w_60,h_60/c,d" 1x)'>`,
    ),
    '/imports': page('Imports', `${sheet('/css/main')}<p>In a web font</p>`),
    '/css/main': css('\ufeff@import "sub/one?x=1";@import url(/theme) screen;p{*zoom:1;font:40px Web}'),
    '/css/sub/one?x=1': css(
      `@import '../main';@font-face{font-family:Web;src:url(../font?#iefix)}body{background:url(d\\6f t)}`,
    ),
    '/css/font': typed('font/ttf', readFileSync(FONT)),
    '/svg': page(
      'Drawings',
      '<object data=/drawing></object><embed src=/img/b><svg><image xlink:href="/img/A"/></svg>',
    ),
    '/drawing': typed(
      'image/svg+xml',
      `<?xml version="1.0"?><?xml-stylesheet href="/drawing-style"?><svg xmlns="http://www.w3.org/2000/svg" width="130" height="60">
      <image href="/img/q?n=1" width="60" height="60"/><rect x="70" width="60" height="60"/></svg>`,
    ),
    '/drawing-style': css('rect{fill:orange}'),
    '/frames': page(
      'Frames',
      '<iframe src="/query?page=2"></iframe><iframe srcdoc="<img src=&quot;/img/b&quot;>"></iframe>',
    ),
    '/legacy': legacy('text/html', `<!doctype html><h1>${GREETING}</h1>${HOME}<img src="/legacy-dot?\xcf">`),
    '/legacy-assets': page('Привет', sheet('/legacy.css')),
    '/legacy.css': legacy('text/css', `h1::after{content:" ${GREETING}"}`),
    '/contradicted': legacy('text/html', `<!doctype html><meta charset=utf-8><h1>${GREETING}</h1>${HOME}`),
    '/odd-assets': page('Names', oddAssets.join('')),
    '/old': redirect('/older', 301),
    '/older': redirect('/new/place'),
    '/new/place': page(
      'Moved',
      '<img src=dot><img src=/old-image><p id=part>Part<style>:target{color:red}</style>',
    ),
    '/old-image': redirect('/img/b'),
    '/folder': redirect('/folder/', 301),
    '/folder/': page('Folder', '<img src=dot>'),
    '/cdn': page(
      'Far',
      `${sheet(`${cdn}/lib/css?family=Far:400,700|Near`, integrity(CDN_CSS))}${sheet('/sent-away')}
      <script src="${cdn}/lib/run"></script><img src="${cdn.replace('http:', '')}/logo"><a href="${cdn}/page">away</a>`,
    ),
    '/sent-away': redirect(`${cdn}/moved/sheet`),
    [`/${LONG}`]: page('Long'),
    '/File:photo.png': page('A page about a photo'),
    '/xhtml': typed(
      'application/xhtml+xml',
      `<?xml version="1.0" encoding="utf-8"?><html xmlns="http://www.w3.org/1999/xhtml"><head><script src="/empty.js"/></head>
      <body><h1>Café</h1>${HOME}<img src="/img/a"/></body></html>`,
    ),
    '/empty.js': script(''),
    '/policy': html(
      `<meta http-equiv="Content-Security-Policy" content="default-src 'self' ${cdn}">
      ${sheet('/theme')}<h1>Policy</h1>${HOME}<img src="${cdn}/logo">`,
    ),
  };
}
