import { symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import {
  file,
  freePorts,
  ngetPath,
  readTree,
  serve,
  serveHttpProxy,
  startProgram,
  tempDir,
  testAuthority,
} from '@nget/test-server';
import { expect, test } from 'vitest';

/**
 * Shell lines, run once with the installed curl and once with a link of that name to nget. `$U` is a server on `$PORT`, `$S` the
 * same over TLS, `$P` a proxy, and `$DEAD` a closed port. The status of each line is printed after it.
 */
const SCENARIOS = {
  'an install script': [
    'curl -fsSL $U/to/302?/install.sh | sh',
    `curl --proto '=https' --tlsv1.2 -sSf --cacert $CA $S/a`,
    'curl -fL -# --retry 3 --connect-timeout 30 -m 40 --create-dirs -o x/y/z $U/a',
  ],
  'error statuses': [
    'curl -s $U/missing $U/missing -o page',
    'curl -fsS $U/missing -o none 2>&1',
    'curl -s --fail-with-body $U/missing',
  ],
  'the status is that of the last URL': ['curl -fs $U/missing $U/a', 'curl -fs --fail-early $U/missing $U/a'],
  names: [
    'curl -s -O "$U/a%20b?q=1" -o two $U/a $U/a',
    'curl -sOJL --output-dir d --create-dirs $U/to/302?/offer',
    'curl -sOJ --output-dir d $U/offer',
  ],
  'ranges and sets': [
    `curl -s "$U/echo/{a,b\\,c,}/[08-12:2]" -o 'f#2_#1#3' "$U/echo/[x-z]?e[]=1"`,
    'curl -sg "$U/echo?f[a]={b}"',
    'curl -s "$U/echo?f[a]"',
  ],
  'response headers': ['curl -siL $U/to/301?/a', 'curl -sIL $U/to/301?/a -o h', 'curl -sL -D d $U/to/301?/a'],
  'no redirect without -L': [
    `curl -s -w '%{http_code} %{redirect_url}\\n' $U/to/302?/a`,
    'curl -sL --max-redirs 1 $U/to/302?/to/302?/a',
    'curl -sfI $U/missing',
  ],
  'methods after redirects': [
    'curl -sL -d a=1 "$U/to/{301,303,307}?/echo"',
    'curl -sL -X PATCH -d a=1 -e ";auto" $U/to/302?/echo',
    'curl -sL -T in.txt "$U/to/{302,303}?/echo"',
  ],
  'request headers': [
    `curl -s -A '' -e http://r.example/ -H 'Accept:' -H 'X-E;' -H 'X-A: é' -H 'X-A: 2' -H @headers -r 1-2 $U/a`,
    `curl -sL -u 'me:s:é' -H 'Cookie: a=1' $U/to/302?$S/echo -k`,
  ],
  'copy as cURL': [
    `curl "$U/gzip?x='1'" -s -H 'accept: */*' -H 'content-type: text/plain' -b 'a=1; b=2' --data-raw '@{{x}}' --compressed`,
    `curl -s $U/gzip -X POST -H 'Accept-Encoding: gzip' -H 'Connection: keep-alive' --data-binary "$(printf 'a\\377é')" -o raw`,
    `curl -s -H 'If-None-Match: "1"' -o in.txt $U/to/304`,
  ],
  data: [
    `curl -s -d a=1 -d @in.txt --data-binary @in.txt --data-urlencode 'q=a b&é*~' --data-urlencode n@in.txt --data-urlencode =x=y $U/echo`,
    `echo '1}' | curl -s --json '{"a":' --json @- $U/echo`,
    `curl -sG -d a=1 --data-urlencode 'b=c d' "$U/echo?z" $U/echo`,
  ],
  forms: [
    `curl -s -F a=1 -F e= -F f=@in.txt -F 'g=@headers;filename=x"y.png' -F 'h=<in.txt' -F 'i=@headers' -F 'j={};type=application/json; charset=utf-8' -F 'k="a;b"' --form-string 'l=@x;y' $U/echo`,
    'curl -s -F f=@absent $U/echo',
    'curl -s -F a=1 -d b=2 $U/echo',
  ],
  uploads: ['curl -s -T in.txt $U/echo/ -T "{in.txt,headers}" $U/echo/n', 'curl -s -T absent $U/echo'],
  cookies: [
    'curl -sL $U/login',
    'curl -sL -b jar -c jar $U/login',
    'curl -s -b jar $U/echo; grep sid jar; rm jar',
  ],
  'write-out': [
    `curl -sL -o out -d abc -w '%{http_code} %{url_effective} %{num_redirects} %{content_type} %{size_download} %{size_header} %{method} %{filename_effective} %{http_version} %header{etag} %% %x\\t%{onerror}no' $U/to/302?/a`,
    `curl -s -w '%{http_code} %{onerror}%{exitcode}' $DEAD`,
  ],
  retries: ['curl -sf --retry 2 -o out $U/busy', 'curl -sf --retry 2 $U/missing'],
  'failures of the network': ['curl -s $U/empty', 'curl -s $U/short', 'curl -s -m 0.5 $U/silent >/dev/null'],
  'failures of TLS': ['curl -s $S/a', 'curl -s --cacert absent $S/a', 'curl -sk https://127.0.0.1:$PORT/a'],
  protocols: [
    `curl -s --proto =https $U/a`,
    `curl -skL --proto =https $S/to/302?$U/a`,
    'curl -s "$U/a b" ; echo $?; curl -s --no-such-option $U/a',
  ],
  'resolve and proxies': [
    'curl -s --resolve "name.invalid:$PORT:127.0.0.1" name.invalid:$PORT/a',
    'curl -sk -x $P $S/a',
    'curl -s -x $DEAD $U/a',
  ],
};

async function outcomeOf(lines, env, servers, path) {
  const cwd = tempDir();
  writeFileSync(join(cwd, 'in.txt'), 'one\r\ntwo\n');
  writeFileSync(join(cwd, 'headers'), 'X-One: 1\nX-Two: 2\n');
  const script = lines.map((line) => `${line}; echo " [$?]"`).join('\n');
  const { stdout } = await startProgram('sh', ['-c', script], {
    cwd,
    env: { ...env, HOME: tempDir(), PATH: path },
  }).result;
  const steady = (text) => text.replace(/-{24}\w{16,22}/g, 'BOUNDARY').replace(/^curl\/[\d.]+$/, 'curl');
  const requests = servers
    .flatMap((server) => server.requests.splice(0))
    // Whether this one has arrived by the time limit depends on the machine.
    .filter(({ url }) => url !== '/silent')
    .map(({ method, url, headers: { connection: _, expect: __, ...headers }, body }) => {
      // These and the two left out above only frame the request.
      if (headers['content-length'] === '0') delete headers['content-length'];
      const fields = Object.entries(headers).map(([name, value]) => `${name}: ${steady(value)}`);
      return [`${method} ${url}`, ...fields.sort(), steady(body.toString('latin1'))];
    });
  return { stdout, requests, files: readTree(cwd, 'latin1') };
}

function site() {
  let busy = 0;
  const routes = {
    '/a': file('hello\n', { type: 'text/plain' }),
    '/a%20b': file('spaced'),
    '/install.sh': file('echo installed\n'),
    '/offer': file('offered', { headers: { 'content-disposition': 'attachment; filename="../o.txt"' } }),
    '/gzip': (_, response) =>
      response.writeHead(200, { 'content-encoding': 'gzip' }).end(gzipSync('unpacked')),
    '/login': (_, response) =>
      response.writeHead(302, { 'set-cookie': 'sid=1; Path=/', location: '/echo' }).end(),
    '/busy': (_, response) => response.writeHead(busy++ % 2 ? 200 : 503).end('busy or not'),
    '/empty': (request) => request.socket.end(),
    '/short': (request) => request.socket.end('HTTP/1.1 200 OK\r\nContent-Length: 9\r\n\r\nabc'),
    '/silent': () => {},
  };
  return (request, response, recorded) => {
    response.sendDate = false;
    const [, path, query = ''] = /^([^?]*)\??(.*)/.exec(request.url);
    if (path.startsWith('/to/')) response.writeHead(Number(path.slice(4)), { location: query }).end('moved');
    else if (path.startsWith('/echo')) response.end(`${request.method} ${request.url}\n`);
    else if (routes[path]) routes[path](request, response, recorded);
    else response.writeHead(404).end('not found');
  };
}

test.each(Object.entries(SCENARIOS))('%s', async (_name, lines) => {
  const servers = [await serve(site()), await serve(site(), { tls: true })];
  const proxy = await serveHttpProxy();
  const [closed] = await freePorts(1);
  const [U, S] = servers.map(({ origin }) => origin);
  const env = {
    U,
    S,
    PORT: String(servers[0].port),
    P: proxy.origin,
    DEAD: `http://127.0.0.1:${closed}`,
    CA: testAuthority().certFile(),
  };
  const bin = tempDir();
  symlinkSync(ngetPath, join(bin, 'curl'));
  const curl = await outcomeOf(lines, env, servers, process.env.PATH);
  expect(curl.stdout, 'curl is not installed').not.toContain('[127]');
  expect(await outcomeOf(lines, env, servers, `${bin}:${process.env.PATH}`)).toEqual(curl);
});
