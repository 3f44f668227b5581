import { redirect } from '@nget/test-server';
import { guarded, html, links, NEW, type Scenarios } from './scenario.js';

const ROBOTS = { '/robots.txt': 'User-agent: *\nDisallow: /docs/\n' };
const HOSTS = {
  '/x.html': links('http://www.site.test/a.txt', 'http://ads.site.test/a.txt', 'http://other.test/a.txt'),
};
const COMMENTS = { '/x.html': `<!-- a -- --> ${links('a.txt')} --> <!-- c -- > ${links('b.txt')} -->` };
const FORMS = `<base href="/docs/"><body background="/img/back.png"><script src=/a.txt></script><a href=/b.txt#end>b</a>
<img srcset="/img/logo.png 1x, /img/dot.gif 2x"><iframe src='api/deep.html'></iframe>
<p style="background: url(/b.txt)"><form action="/form"></form><a href="mailto:a@site.test">m</a><a href="#top">t</a>`;

export const RECURSION: Scenarios = {
  '-r': 'wget -r $U/',
  '-l': 'wget -r -l 2 $U/',
  '-r -nd numbers': 'wget -r -nd $U/',
  '-r replaces': { run: 'wget -r -nH -l1 $U/', files: { 'a.txt': 'old' } },
  '-r -O': 'wget -r -l1 -O all $U/docs/api/',
  '-r with two starts': { run: 'wget -r -l1 $U/docs/api/ $U/docs/guide.html', anyOrder: true },
  '-r with a dead link': { run: 'wget -r $U/x.html', site: { '/x.html': links('gone', 'a.txt') } },
  '-r -Q': 'wget -r -Q 200 $U/',
  '-r -c': 'wget -r -c -np $U/docs/api/',
  '-np from a redirect': {
    run: 'wget -r -l1 -np -nH $U/x',
    site: { '/x': redirect('/x/'), '/x/': links('y', '../a.txt'), '/x/y': html('y') },
    differs: {
      because: 'Wget deletes the first page to make its folder',
      files: { 'x.1': links('y', '../a.txt') },
    },
  },
  '-p': {
    run: 'wget -p site.test',
    differs: {
      because: 'Wget leaves out what an imported style sheet needs',
      files: { 'site.test/img/dot.gif': 'dot' },
      moreRequests: ['GET http://site.test/img/dot.gif | referer: http://site.test/css/more.css'],
    },
  },
  '-p past the depth': { run: 'wget -r -l1 -p $U/about.html', site: { '/css/more.css': 'p {}' } },
  '-k': 'wget -r -k -l1 $U/',
  '-k alone': 'wget -k $U/docs/',
  '-k -O': 'wget -k -O page $U/docs/',
  '-k on many kinds of link': { run: 'wget -p -k $U/x.html', site: { '/x.html': FORMS } },
  '-k on a query': {
    run: 'wget -r -k -nH $U/x.html',
    site: { '/x.html': links('a.txt?v=1') },
    differs: { because: 'Wget’s link does not lead to the file', files: { 'x.html': links('a.txt%3Fv=1') } },
  },
  '-k -E on odd names': {
    run: 'wget -r -k -E $U/x.html',
    site: {
      '/x.html': links('p?a=1&amp;b=2', 'a b.txt', 'c%23d.txt'),
      '/p': html('p'),
      '/a%20b.txt': 'x',
      '/c%23d.txt': 'x',
    },
  },
  '-K': 'wget -r -k -K $U/',
  '--convert-file-only': 'wget -r -l1 -E --convert-file-only $U/docs/',
  comments: { run: 'wget -r $U/x.html', site: COMMENTS },
  '--strict-comments': { run: 'wget -r --strict-comments $U/x.html', site: COMMENTS },
  '-A': 'wget -r -A pdf,"l*.png" $U/',
  '-R': {
    run: 'wget -r -nH -R "*.p[dn]?,guide.html" $U/',
    differs: { because: 'Wget leaves its temporary file', files: { 'docs/guide.html.tmp': null } },
  },
  '--ignore-case': 'wget -r --ignore-case -A "*.pdf" -X /DOCS/API $U/docs/',
  '--accept-regex': `wget -r --regex-type=posix --accept-regex '/docs/[[:lower:]]*(\\.pdf)?$' $U/`,
  '--reject-regex': `wget -r --regex-type=pcre --reject-regex '\\.(?:png|gif)$|[A-Z]{3}' $U/`,
  '-I': 'wget -r -I /docs,/im* $U/',
  '-X': 'wget -r -X "/*/api,css" $U/',
  '-L': 'wget -r -L $U/',
  '--follow-tags': 'wget -r --follow-tags=a $U/',
  '--ignore-tags': 'wget -r --ignore-tags=img,link $U/',
  '-H': 'wget -r -H -l2 http://site.test/about.html',
  '-D': {
    run: 'wget -r -H -D site.test --exclude-domains ads.site.test http://site.test/x.html',
    site: HOSTS,
  },
  '-D without -H': { run: 'wget -r -D site.test,other.test http://site.test/x.html', site: HOSTS },
  'robots.txt': { run: 'wget -r $U/', site: ROBOTS },
  'robots=off': { run: 'wget -r -e robots=off $U/', site: ROBOTS },
  nofollow: {
    run: 'wget -r -p $U/x.html',
    site: { '/x.html': `<meta name="robots" content="nofollow"><img src="b.txt">${links('a.txt')}` },
  },
  'redirects in a crawl': {
    run: 'wget -r -k http://site.test/x.html',
    site: { '/x.html': links('latest', 'away'), '/away': redirect('http://other.test/b.txt') },
  },
  'a start that leaves its host': {
    run: 'wget -r -l1 http://site.test/x',
    site: { '/x': redirect('http://www.site.test/docs/api/') },
    differs: {
      because: 'Wget ends the crawl at the first page',
      files: { 'www.site.test/docs/api/deep.html': links('spec.pdf') },
      moreRequests: [
        'GET http://www.site.test/robots.txt',
        'GET http://www.site.test/docs/api/deep.html | referer: http://www.site.test/docs/api/',
      ],
    },
  },
  'a file where a folder goes': {
    run: 'wget -r -nH -np $U/docs/api/',
    files: { 'docs/api': 'mine' },
    differs: { because: 'Wget deletes the file', files: { 'docs/api.1': 'mine' } },
  },
  '-nc reads pages on disk': {
    run: 'wget -r -nc -nH $U/about.html',
    files: { 'about.html': links('b.txt') },
  },
  '-N reads pages on disk': {
    run: 'wget -r -N -nH $U/about.html',
    files: { 'about.html': [links('b.txt'), NEW] },
    differs: {
      because: 'Wget stops at a page that is not modified',
      files: { 'b.txt': 'beta\n' },
      moreRequests: ['GET /robots.txt', 'GET /b.txt | referer: http://127.0.0.1:PORT/about.html'],
    },
  },
  '--spider -r': 'wget --spider -r $U/',
  '-E with -nc, twice': 'wget -r -E -nc -np $U/docs/; wget -r -E -nc -np $U/docs/',
  '-A with a query': {
    run: 'wget -r -A txt $U/x.html',
    site: { '/x.html': links('a.txt?v=1', 'form?x.txt') },
  },
  '-r --content-disposition': {
    run: 'wget -r --content-disposition --trust-server-names $U/x.html',
    site: { '/x.html': links('attachment', 'latest') },
  },
  '-r with a POST': 'wget -r -l1 --post-data=a=1 $U/form',
  'a login in a crawl': {
    run: 'wget -r --user=ann --password=secret $U/x.html',
    site: { '/x.html': links('private', 'y'), '/y': guarded() },
  },
  'one connection': {
    run: 'wget -r -nd $U/x.html; cat p q | sort -u | wc -l; rm p q',
    site: {
      '/x.html': links('p', 'q'),
      '/p': (request, response) => response.end(`${request.socket.remotePort}\n`),
      '/q': (request, response) => response.end(`${request.socket.remotePort}\n`),
    },
  },
};
