import { file, type Handler, type Routes, redirect } from '@nget/test-server';

const typed = (type: string, body: string | Buffer): Handler =>
  file(body, { type, headers: { 'access-control-allow-origin': '*' } });
const html = (body: string): Handler => typed('text/html; charset=utf-8', `<!doctype html>${body}`);
const css = (text: string): Handler => typed('text/css', text);
const js = (text: string): Handler => typed('text/javascript', text);
const svg = (body: string): Handler =>
  typed(
    'image/svg+xml',
    `<?xml version="1.0"?><svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" width="60" height="60">${body}</svg>`,
  );
const square = (colour: string): Handler => svg(`<rect width="60" height="60" fill="${colour}"/>`);
const LOG = '<p id=log></p><script>function say(text){log.append(text," ")}</script>';
const paragraphs = (names: string): string => names.replace(/\w+/g, '<p class=$&>$&</p>');

/** The pages that are hard to put into one file, each with a pattern for the text that it must show. */
export const EMBEDDING_PAGES: Record<string, RegExp> = {
  '/order': /blocking inline deferred-1 module deferred-2 ready/,
  '/modules': /cycle:ba shared:1 twins:false json:7 bare prefix scoped meta:pic.svg late computed classic/,
  '/conditions': /print/,
  '/broken-css': /hack/,
  '/closing': /<\/script><!--<script>/,
  '/sprites': /Sprites/,
  '/references': /References/,
  '/hints': /Hints/,
  '/nested': /Nested/,
  '/quirks': /BackCompat/,
  '/shift-jis': /表示 表/,
  '/utf-16': /é日/,
};

export function embeddingRoutes(other: string): Routes {
  return {
    '/red': square('red'),
    '/blue': square('blue'),
    '/order': html(`${LOG}<script defer src=/d1></script><script type=module src=/m></script>
      <script defer src=/d2></script><script src=/b></script><script>say('inline')
      addEventListener('DOMContentLoaded',()=>say('ready'))</script><p id=last><script async src=/a onload="last.append('!')"></script>`),
    '/d1': js('say("deferred-1"+last.id.slice(4))'),
    '/d2': js('say("deferred-2")'),
    '/m': js('say("module")'),
    '/b': js('say("blocking")'),
    '/a': js('document.documentElement.style.background="ivory"'),

    '/modules':
      html(`<base href=/js/>${LOG}<script type=importmap>{"imports":{"bare":"./bare.js","by name":"./named.js",
      "lib/":"./lib/","dep":"./bare.js"},"scopes":{"./lib/":{"dep":"./scoped.js"}}}</script>
      <script src=classic.js></script><script type=module src=count.js></script><script type=module>import './main.js'</script>`),
    '/js/main.js':
      js(`import {a} from './a.js'; import './count.js'; import one from './1.js'; import two from './2.js';
      import data from './data.json' with {type:'json'}; import sheet from './sheet.css' with {type:'css'};
      import bare from 'bare'; import lib from 'lib/x.js'; document.adoptedStyleSheets=[sheet];
      say(['cycle:'+a(),'shared:'+window.count,'twins:'+(one===two),'json:'+data.n,bare,lib].join(' '));
      say('meta:'+new URL('pic.svg',import.meta.url).pathname.slice(4));
      say((await import('./moved.js')).default); say((await import('by'+' name')).default); say((await later()).default);`),
    '/js/a.js': js('import {b} from "./b.js"; export const name="a"; export const a=()=>b()'),
    '/js/b.js': js('#!/bin/x\nimport {name} from "/js/a.js"; export const b=()=>"b"+name'),
    '/js/count.js': js('window.count=(window.count??0)+1'),
    '/js/1.js': js('export default {}'),
    '/js/2.js': js('export default {}'),
    '/js/data.json': typed('application/json', '{"n":7}'),
    '/js/sheet.css': css('p{background:url(/red)}'),
    '/js/bare.js': js('export default "bare"'),
    '/js/named.js': js('export default "computed"'),
    '/js/lib/x.js': js('import dep from "dep"; export default "prefix "+dep'),
    '/js/scoped.js': js('export default "scoped"'),
    '/js/moved.js': redirect('/js/far/late.js'),
    '/js/far/late.js': js('export {default} from "./word.js"'),
    '/js/far/word.js': js('export default "late"'),
    '/js/classic.js': js('function later(){return import("./for-classic.js")}'),
    '/js/for-classic.js': js('export default "classic"'),

    '/conditions':
      html(`<link rel=stylesheet href=/conditions.css><link rel=stylesheet media=print href=/all-red>
      <link rel="alternate stylesheet" title=Other href=/all-red><style>@import "/inner" (min-width:10px);</style>
      ${paragraphs('print wide grid nope layered inner twice')}`),
    '/conditions.css':
      css(`@charset "utf-8";@layer b,a;@import "/all-red" print;@import url(/wide) screen and (min-width:600px);
      @import "/grid" supports(display:grid);@import "/all-red" supports(display:nope);
      @import "/layer-a" layer(a);@import "/layer-b" layer(b) supports(color:red) screen;@import "/all-red" layer print;
      @import "/twice";@import "/between";@import "/twice";`),
    '/all-red': css('p{color:red!important}'),
    '/wide': css('@import "/all-red" (max-width:10px);.wide{background:url(blue);width:33.333333%}'),
    '/grid': css('.grid{color:green}'),
    '/layer-a': css('.layered{color:green}'),
    '/layer-b': css('p.layered{color:red}'),
    '/inner': css('.inner{color:green}'),
    '/twice': css('.twice{color:green}'),
    '/between': css('.twice{color:red}'),

    '/broken-css': html(
      `${['hack', 'open', 'stray', 'comment', 'spaced', 'query', 'late']
        .map((name) => `<style>@import "/${name}.css" screen;.${name}{background:gold}</style>`)
        .join(
          '',
        )}<style><!-- @import "/inner"; --></style>${paragraphs('hack open stray comment spaced query late inner')}`,
    ),
    '/hack.css': css(
      '.hack{*zoom:1;--x:url(red);border:9px solid;border-image:var(--x) 9;color:green;color:nope}',
    ),
    '/open.css': css('.open{color:green'),
    '/stray.css': css('.stray{color:green};'),
    '/comment.css': css('.comment{color:green}/* never closed'),
    '/spaced.css': css('@namespace url(http://www.w3.org/2000/svg);.spaced{color:red}'),
    '/query.css': css('@import "/all-red" and and;@import "/grid" not all;.query{color:green}'),
    '/late.css': css('.late{color:green}@import "/all-red";'),

    '/closing': html(`${LOG}<link rel=stylesheet href=/closing.css><script src=/closing.js></script>
      <noscript><link rel=stylesheet href=/closing.css></noscript><svg><style>@import "/closing.css";</style></svg><p>End`),
    '/closing.css': css('p::after{content:"</style></STYLE ></noscript><b>&lt;"}/* </style><h1>out */'),
    '/closing.js': js('say("</script><!--<script>")'),

    '/sprites':
      html(`<h1 id=paint class=a>Sprites</h1><svg style="display:none"><use href="/sprite#box"/></svg>
      <svg width=200 height=60><use href="/sprite#box"/><use xlink:href="/sprite#pair" x=70 /></svg>
      <svg width=60 height=60 color=teal><use href="/sprite2#box"/></svg><svg width=60 height=60><use href="/sprite#picture"/></svg>
      <svg width=60 height=60><rect class=a width=50 height=50 /></svg><object data=/user></object>`),
    '/sprite': svg(`<style>.a{fill:purple}</style><script>document.title="ran"</script>
      <linearGradient id="paint"><stop stop-color="red"/><stop offset="1" stop-color="blue"/></linearGradient>
      <symbol id="box"><rect width="60" height="60" fill="url(#paint)"/></symbol>
      <g id="pair"><use xlink:href="#box"/><rect class="a" x="70" width="50" height="50"/></g>
      <image id="picture" href="blue" width="60" height="60"/>`),
    '/sprite2': svg(
      '<symbol id="box" viewBox="0 0 2 2"><rect width="1" height="2" fill="currentColor"/></symbol>',
    ),
    '/user': svg('<use xlink:href="/sprite#box"/>'),

    '/references':
      html(`<h1>References</h1><link rel=icon href=/red><video poster=/blue width=60 height=60></video>
      <input type=image src=/red><table background=/blue><td>cell</table><img src="/views#second">
      <svg width=200 height=60><rect width=60 height=60 fill="url(/sprite#paint)"/>
      <rect x=70 width=60 height=60 clip-path="url(/effects#clip)"/></svg><p style="filter:url(/effects#shift)">Shifted`),
    '/views': svg(
      '<view id="second" viewBox="60 0 60 60"/><rect x="60" width="60" height="60" fill="green"/>',
    ),
    '/effects': svg(
      '<clipPath id="clip"><rect x="70" width="20" height="20"/></clipPath><filter id="shift"><feOffset dx="9"/></filter>',
    ),

    '/hints':
      html(`<link rel=preload as=image href=/red><link rel=prefetch href=/blue><link rel=modulepreload href=/m>
      <link rel=preconnect href=${other}><link rel=manifest href=/js/data.json><meta http-equiv=refresh content=900>
      <link rel=preload as=style href=/grid onload="this.rel='stylesheet'"><p class=grid>Hints`),

    '/nested':
      html(`<h1>Nested</h1><iframe src=/frame width=500 height=300></iframe><iframe src=/red></iframe>
      <iframe src="${other}/page"></iframe><object data=/conditions width=300 height=300></object>`),
    '/frame': html(`<img src=blue>"&amp;"<iframe src=/order></iframe>
      <iframe srcdoc="<link rel=stylesheet href=grid><p class=grid>&amp;lt;"></iframe>`),

    '/quirks': typed(
      'text/html',
      `<!DOCTYPE HTML PUBLIC "-//W3C//DTD HTML 4.01 Transitional//EN"><!--${' '.repeat(2000)}-->
      <pre>\n\ntext</pre><script>document.write(document.compatMode)</script>`,
    ),
    '/shift-jis': typed(
      'text/html',
      Buffer.from(
        `<meta charset=shift_jis>${LOG}<script>say("\x95\x5c\x8e\xa6")</script><script src=/sjis.js></script><link rel=stylesheet href=/sjis.css>`,
        'latin1',
      ),
    ),
    '/sjis.js': typed('text/javascript', Buffer.from('say("\x95\x5c")', 'latin1')),
    '/sjis.css': typed('text/css', Buffer.from('p::after{content:"\x95\x5c"}', 'latin1')),
    '/utf-16': typed('text/html', Buffer.from('\ufeff<!doctype html>é日<img src=red>', 'utf16le')),
  };
}
