import { gzipSync } from 'node:zlib';
import { type Handler, redirect } from '@nget/test-server';
import { guarded, PUBLISHED, raw, reply, type Scenarios } from './scenario.js';
import { DIGITS } from './site.js';

const LOGIN = '--http-user=ann --http-password=secret';
const NETRC = { '~/.netrc': 'machine 127.0.0.1 login ann password secret\n' };
const silence: Handler = () => {};
const cutShort = raw('HTTP/1.1 200 OK\r\nContent-Length: 30\r\n\r\n01234');
const GZIPPED = { '/z': reply(200, gzipSync('text'), { 'content-encoding': 'gzip' }) };
const STATUSES = [301, 302, 303, 307, 308];
const REDIRECTS = Object.fromEntries(STATUSES.map((status) => [`/${status}`, redirect('/form', status)]));
const EACH_REDIRECT = STATUSES.map((status) => `$U/${status}`).join(' ');
const AWAY = { '/away': redirect('http://other.test/form') };

export const HTTP: Scenarios = {
  'default headers': { run: 'wget $U/a.txt', headers: ['user-agent', 'accept', 'accept-encoding', 'host'] },
  'chosen headers': {
    run: `wget --header 'X-A: 0' --header= --header 'X-B: 1' --header 'X-B: 2' --header 'Host: v.test' -U '' --referer=http://r.test/ $U/a.txt`,
    headers: ['x-a', 'x-b', 'host', 'user-agent'],
  },
  '--no-cache': { run: 'wget --no-cache $U/a.txt', headers: ['cache-control', 'pragma'] },
  '--no-http-keep-alive': {
    run: 'wget --no-http-keep-alive -qO- $U/x $U/x | sort -u | wc -l',
    site: { '/x': (request, response) => response.end(`${request.socket.remotePort}\n`) },
  },
  '--bind-address': {
    run: 'wget --bind-address=127.0.0.2 $U/x',
    site: { '/x': (request, response) => response.end(request.socket.remoteAddress) },
  },
  'address options':
    'wget -4 --no-dns-cache --dns-timeout=1.5 --connect-timeout=1m $U/a.txt; wget --prefer-family=IPv6 $U/b.txt',
  '--retry-on-host-error': 'wget -6 --retry-on-host-error -t2 --waitretry=0 $U/a.txt',
  '--retry-connrefused': {
    run: 'wget --bind-address=127.0.0.1 --retry-connrefused -t2 --waitretry=0 http://127.0.0.2:$PORT/',
    env: { no_proxy: '127.0.0.2' },
  },
  'errors are not retried': { run: 'wget $U/broken $U/x $U/a.txt', site: { '/x': reply(503) } },
  '504 is retried': { run: 'wget -t2 --waitretry=0 $U/x', site: { '/x': reply(504) } },
  '--retry-on-http-error': {
    run: 'wget --retry-on-http-error=429,503 --waitretry=0.1 $U/x',
    site: { '/x': [reply(503), reply(429), 'at last'] },
  },
  '--retry-on-http-error in vain': 'wget --retry-on-http-error=500 -t2 --waitretry=0 $U/broken',
  'no reply': { run: 'wget -t3 --waitretry=0 $U/x', site: { '/x': raw('') } },
  '--read-timeout': { run: 'wget --read-timeout=0.3s -t1 $U/x', site: { '/x': silence } },
  'a cut body stays': { run: 'wget -t1 $U/x.bin', site: { '/x.bin': cutShort } },
  'a cut body is resumed': {
    run: 'wget --waitretry=0 --no-use-server-timestamps $U/x.bin',
    site: { '/x.bin': [cutShort, DIGITS] },
    differs: {
      because: 'without a validator, a retry first compares the last bytes held',
      requests: ['GET /x.bin', 'GET /x.bin | range: bytes=0-'],
    },
  },
  'a cut body with a date is resumed': {
    run: 'wget --waitretry=0 $U/x.bin',
    site: {
      '/x.bin': [
        raw(
          `HTTP/1.1 200 OK\r\nLast-Modified: ${PUBLISHED.toUTCString()}\r\nContent-Length: 30\r\n\r\n01234`,
        ),
        DIGITS,
      ],
    },
  },
  '--ignore-length': { run: 'wget --ignore-length $U/x', site: { '/x': cutShort } },
  'no content': { run: 'wget $U/x $U/y', site: { '/x': reply(204), '/y': reply(200) } },
  '--content-on-error': 'wget --content-on-error $U/broken $U/missing',
  '--spider without HEAD': { run: 'wget --spider $U/x', site: { '/x': [reply(501), 'there'] } },
  'the lowest status wins': 'wget $U/missing $U/private',
  '--compression': { run: 'wget --compression=gzip $U/z', site: GZIPPED },
  'no compression': {
    run: `wget --header 'Accept-Encoding: gzip' $U/z`,
    site: GZIPPED,
    headers: ['accept-encoding'],
  },
  '--post-file': { run: 'wget --post-file=data $U/form', files: { data: 'a=1\n' } },
  'missing --post-file': 'wget --post-file=data $U/form',
  'empty POST': {
    run: `wget --post-data '' $U/form; wget --method=POST $U/form`,
    headers: ['content-length'],
  },
  '--method': {
    run: 'wget --method=put --body-file=data $U/form; wget --method=DELETE $U/form',
    files: { data: 'x' },
  },
  '--method=HEAD': 'wget --method=HEAD $U/a.txt',
  '--body-data without --method': 'wget --body-data=x $U/form',
  'POST across redirects': { run: `wget --post-data=a=1 ${EACH_REDIRECT}`, site: REDIRECTS },
  'PUT across redirects': { run: `wget --method=PUT --body-data=a=1 ${EACH_REDIRECT}`, site: REDIRECTS },
  '--max-redirect': { run: 'wget --max-redirect=2 $U/x', site: { '/x': redirect('/x') } },
  'a redirect to nowhere': { run: 'wget $U/x', site: { '/x': reply(302, 'lost') } },
  'one challenge a host': `wget ${LOGIN} $U/private $U/private2`,
  'a wrong password': 'wget --user=ann --password=guess $U/private',
  'several challenges': {
    run: `wget ${LOGIN} $U/x`,
    site: { '/x': guarded(['Bearer realm="x"', 'Basic realm="r"']) },
  },
  Digest: { run: `wget ${LOGIN} $U/x`, site: { '/x': guarded('Digest realm="r", nonce="n", qop="auth"') } },
  '--auth-no-challenge': `wget --auth-no-challenge ${LOGIN} $U/private`,
  'a login in the URL': 'wget http://ann:secret@127.0.0.1:$PORT/private',
  '.netrc': { run: 'wget $U/private', files: NETRC },
  '--no-netrc': { run: 'wget --no-netrc $U/private', files: NETRC },
  '--use-askpass': {
    run: 'chmod +x ask; wget --use-askpass=./ask $U/private',
    files: { ask: '#!/bin/sh\ncase "$1" in User*) echo ann;; *) echo secret;; esac\n' },
  },
  'a token across a redirect': {
    run: `wget --header 'Authorization: Bearer t' $U/away`,
    site: AWAY,
    differs: {
      because: 'Wget hands the token to another host',
      requests: ['GET /away | authorization: Bearer t', 'GET http://other.test/form'],
    },
  },
  cookies: 'wget $U/login $U/a.txt; wget --no-cookies $U/login $U/a.txt',
  'a cookie file with a port': `printf '%s\\tFALSE\\t/\\tFALSE\\t0\\tid\\t7\\n' 127.0.0.1:$PORT | wget --load-cookies /dev/stdin $U/a.txt`,
  'a proxy login': {
    run: 'wget --proxy-user=p --proxy-password=q http://site.test/a.txt',
    headers: ['proxy-authorization'],
  },
  '--no-proxy': { run: 'wget $U/a.txt; wget --no-proxy $U/b.txt', env: { no_proxy: '' } },
};
