import { redirect } from '@nget/test-server';
import { html, links, NEW, reply, type Scenarios } from './scenario.js';

const named = (value: string) => reply(200, 'x', { 'content-disposition': `attachment; ${value}` });

/** Options that meet, and servers that do the unusual. */
export const COMBINATIONS: Scenarios = {
  '-N through a redirect': 'wget -N $U/latest; wget -N $U/latest',
  '-N with --backups': { run: 'wget -N --backups=1 $U/a.txt', files: { 'a.txt': 'old' } },
  '-N with a name from the server': {
    run: 'wget -N --content-disposition $U/attachment',
    files: { 'report 1.pdf': ['mine', NEW] },
    differs: {
      because: 'the reply to GET tells the name, without a HEAD first',
      requests: ['GET /attachment'],
    },
  },
  '-nc with -E': 'wget -E -nc $U/docs/page.php; wget -E -nc $U/docs/page.php',
  '-E twice': 'wget -E $U/docs/page.php; wget -E $U/docs/page.php',
  '-E -nd twice': 'wget -r -l1 -E -nd $U/docs/page.php; wget -r -l1 -E -nd $U/docs/page.php',
  '-nc with --spider': {
    run: 'wget -nc --spider $U/a.txt',
    files: { 'a.txt': 'old' },
    differs: { because: 'Wget checks nothing', requests: ['HEAD /a.txt'] },
  },
  '-O with --spider': {
    run: 'wget --spider -O x $U/a.txt',
    files: { x: 'old' },
    differs: { because: 'Wget empties the file', files: { x: 'old' } },
  },
  '-O with --content-on-error': {
    run: 'wget --content-on-error -O - $U/broken $U/private',
    differs: { because: 'Wget drops the body of a 401', stdout: 'sorrywho?' },
  },
  '-O with --delete-after': 'wget --delete-after -O x $U/a.txt',
  '-O with -p': 'wget -p -O all $U/docs/',
  '-O through a link': { run: 'ln -s real x; wget -O x $U/a.txt', files: { real: 'old' } },
  '-O /dev/stdout': 'wget -qO /dev/stdout $U/a.txt | cat',
  '--spider on a redirect to nothing': { run: 'wget --spider $U/x', site: { '/x': redirect('/missing') } },
  '--spider with a POST': {
    run: 'wget --spider --post-data=a $U/form',
    differs: { because: 'Wget sends a body with HEAD', requests: ['HEAD /form'] },
  },
  '-p -nd -k': { run: 'wget -p -nd -k -P page $U/', site: { '/css/more.css': 'p {}' } },
  '-k with two pages': 'wget -k $U/about.html $U/',
  '-k with a dead link': {
    run: 'wget -r -k $U/x.html',
    site: { '/x.html': links('gone', 'a.txt', '#top', '') },
  },
  '-k on a page behind a redirect': {
    run: 'wget -r -k $U/x',
    site: { '/x': redirect('/y.html'), '/y.html': links('#top', 'y.html', 'a.txt') },
  },
  '-k with a refresh': {
    run: 'wget -r -k $U/x.html',
    site: { '/x.html': '<meta http-equiv="refresh" content="0; URL=/a.txt">' },
  },
  '-r and a page with two names': {
    run: 'wget -r -k $U/x.html',
    site: { '/x.html': links('d/', 'd/index.html'), '/d/': 'same', '/d/index.html': 'same' },
  },
  '-r and links beyond ASCII': {
    run: 'wget -r -k $U/x.html',
    site: { '/x.html': `<meta charset="utf-8">${links('é.txt')}`, '/%C3%A9.txt': 'x' },
  },
  '-r -A on the start': 'wget -r -l1 -A png $U/docs/page.php',
  '-r -i': { run: 'wget -r -l1 -i list', files: { list: '$U/docs/api/\n' } },
  '-r --referer': 'wget -r -l1 --referer=http://r.test/ $U/docs/api/',
  '-r with a failing robots.txt': { run: 'wget -r -l1 $U/docs/api/', site: { '/robots.txt': reply(500) } },
  '-r --save-headers': {
    run: 'wget -r --save-headers $U/x.html; sed -i /^Date/d */*',
    site: { '/x.html': html(links('a.txt')) },
  },
  'names from the server': {
    run: 'wget --content-disposition $U/x $U/y $U/z',
    site: {
      '/x': named('filename="../up.txt"'),
      '/y': named(`filename=a; filename*=UTF-8''%C3%A9.txt`),
      '/z': named('filename=""'),
    },
  },
  'odd URLs': `wget "$U/docs/../a.txt" "$U//b.txt" "$U/?q=1" "$U/a.txt?x=a b"`,
  '300 and 304 unasked': {
    run: 'wget $U/x; echo $?; wget $U/y',
    site: { '/x': reply(300, 'pick'), '/y': reply(304) },
    differs: { because: 'Wget takes a list of choices for the file', stdout: '8\n', files: { x: null } },
  },
};
