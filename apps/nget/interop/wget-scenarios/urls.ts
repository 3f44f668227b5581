import { redirect } from '@nget/test-server';
import { html, links, reply, type Scenarios, type Site } from './scenario.js';

const LATIN = '--local-encoding=iso-8859-1';
/** One name that the server knows in UTF-8, and one that it knows in Latin-1. */
const NAMES: Site = { '/new%C3%A9': 'new', '/old%E9': 'old' };
const ARGUMENTS = `$(printf '%s/new\\351 %s/old\\351' $U $U)`;
const LIST = `printf '%s/new\\351\\n%s/old\\351\\n' $U $U`;

function legacyPage(latin1: string, charset?: string): Site[string] {
  const type = charset ? `text/html; charset=${charset}` : 'text/html';
  return reply(200, Buffer.from(latin1, 'latin1'), { 'content-type': type });
}

const LINKS = links('new\xe9', 'old\xe9', 'escaped%E9', 'q?\xe9');
const PAGES: Site = {
  ...NAMES,
  '/escaped%C3%A9': 'escaped',
  '/q?%C3%A9': 'query',
  '/sent': legacyPage(LINKS, 'iso-8859-1'),
  '/meta': legacyPage(`<meta http-equiv="Content-Type" content="text/html; charset=iso-8859-1">${LINKS}`),
  '/silent': legacyPage(LINKS),
};

export const URLS: Scenarios = {
  'queries as they came': {
    run: `wget -O x "$U/a.txt?a='&b=%27" $U/go`,
    site: { '/go': redirect("/b.txt?d=UTF-8''a") },
  },
  'an empty query': { run: 'wget $U/f', site: { '/f': redirect('/f?'), '/f?': 'here' } },
  'queries of links': { run: 'wget -r $U/p', site: { '/p': html(links("a.txt?a='", 'b.txt?b=%27')) } },
  'a Referer after a redirect to a fragment': {
    run: 'wget -p -O x $U/go',
    site: { '/go': redirect('/p#token=1'), '/p': html('<img src="/img/logo.png">') },
  },
  'Latin-1 arguments': { run: `wget ${LATIN} -O x ${ARGUMENTS}`, site: NAMES },
  'Latin-1 escapes': { run: `wget ${LATIN} -O x $U/new%E9 $U/old%E9 $U/none%E9`, site: NAMES },
  'a Latin-1 list': { run: `${LIST} | wget ${LATIN} -O x -i -`, site: NAMES },
  'Latin-1 names of files': {
    run: `wget ${LATIN} --remote-encoding=iso-8859-1 $(printf '%s/old\\351' $U)`,
    site: NAMES,
  },
  'bytes of no known charset': { run: `wget -O x ${ARGUMENTS}; ${LIST} | wget -O y -i -`, site: NAMES },
  'bytes under --no-iri': {
    run: `wget --no-iri ${LATIN} -O x ${ARGUMENTS}; ${LIST} | wget --no-iri ${LATIN} -O y -i -`,
    site: NAMES,
  },
  'a page whose header names its charset': { run: 'wget -r -nH $U/sent', site: PAGES },
  'a page that names its charset': { run: 'wget -r -nH $U/meta', site: PAGES },
  'a page of no known charset': { run: 'wget -r -nH --delete-after $U/silent', site: PAGES },
  'a page under --remote-encoding': {
    run: 'wget -r -nH --delete-after --remote-encoding=iso-8859-1 $U/silent',
    site: PAGES,
  },
  'a page under --no-iri': { run: 'wget -r -nH --delete-after --no-iri $U/sent', site: PAGES },
  'international hosts': `wget -x http://hé.test/a.txt; wget -x ${LATIN} $(printf 'http://h\\351.test/b.txt')`,
  'an EUC-JP page that links to a Japanese host': {
    run: 'wget -rH http://start.test/p',
    differs: {
      because: 'Wget asks for robots.txt at a host that it has not converted',
      requests: [
        'GET http://start.test/p',
        'GET http://xn--wgv71a.test/robots.txt',
        'GET http://start.test/robots.txt',
        'GET http://xn--wgv71a.test/a.txt | referer: http://start.test/p',
        'GET http://start.test/%E6%97%A5.txt | referer: http://start.test/p',
        'GET http://start.test/%C6%FC.txt | referer: http://start.test/p',
      ],
    },
    site: {
      '/p': legacyPage(links('http://\xc6\xfc\xcb\xdc.test/a.txt', '\xc6\xfc.txt'), 'euc-jp'),
      '/%C6%FC.txt': 'day',
    },
  },
};
