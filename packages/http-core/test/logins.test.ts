import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { type AddressInfo, connect } from 'node:net';
import { file, NTLM_PASSWORD, ntlm, redirect, serve } from '@nget/test-server';
import { describe, expect, it, onTestFinished } from 'vitest';
import { md4 } from '../src/auth/md4.js';
import { ntlmAnswer } from '../src/auth/ntlm.js';
import { createClient, get } from './support.js';

const credentials = { user: 'Office\\me', password: NTLM_PASSWORD };
const tls = { verify: false };
const body = {
  type: 'text/plain',
  length: 4,
  async *open() {
    yield Buffer.from('data');
  },
};

it.each([
  ['', '31d6cfe0d16ae931b73c59d7e0c089c0'],
  ['abc', 'a448017aaf21d8525fc10ae87aa6729d'],
  ['1234567890'.repeat(8), 'e33b4ddc9c38f2199c3e7b164fcc0536'],
])('MD4 of %j', (text, digest) => {
  expect(md4(Buffer.from(text)).toString('hex')).toBe(digest);
});

describe('NTLM', () => {
  it.each([false, true])('logs a connection in once, with HTTP/2 offered: %s', async (http2) => {
    const logins = [];
    const server = await serve(ntlm(file('secret'), { onLogin: (login) => logins.push(login) }), {
      tls: http2,
    });
    const client = createClient({ auth: { credentials }, http2, tls });
    for (const path of ['/a', '/b']) expect((await get(server.url(path), client)).text).toBe('secret');
    expect(logins).toMatchObject([{ domain: 'Office', user: 'me' }]);
    expect(server.requests).toHaveLength(4);
  });

  it.each([false, true])('serves requests side by side, if the server forgets: %s', async (forgets) => {
    const server = await serve(ntlm(file('secret'), { forgets }));
    const client = createClient({ auth: { credentials } });
    const thrice = async () => {
      for (let turn = 0; turn < 3; turn++) expect((await get(server.url(), client)).text).toBe('secret');
    };
    await Promise.all(Array.from({ length: 6 }, thrice));
  });

  it('lends its connection to no request with another login, or none', async () => {
    const server = await serve(ntlm(file('secret')));
    const client = createClient();
    const as = (login: string) => get(server.url().replace('//', `//${login}`), client);
    for (const other of ['me:wrong@', '']) {
      expect((await as(`me:${NTLM_PASSWORD}@`)).status).toBe(200);
      expect((await as(other)).status).toBe(401);
    }
  });

  it('tries a wrong password once', async () => {
    const server = await serve(ntlm(file('secret')));
    const client = createClient({ auth: { credentials: { user: 'me', password: 'wrong' } } });
    expect((await get(server.url(), client)).status).toBe(401);
    expect(server.requests).toHaveLength(3);
  });

  it('has each POST acted on once, with its body', async () => {
    const bodies: string[] = [];
    const take = (_request, response, { body }) => response.end(String(bodies.push(String(body))));
    const server = await serve({ '/in': ntlm(take), '/open': take });
    const client = createClient({ auth: { credentials }, headers: [['Connection', 'close']] });
    for (const path of ['/in', '/open', '/in']) await get(server.url(path), client, { method: 'POST', body });
    expect(bodies).toEqual(['data', 'data', 'data']);
  });

  it('does not follow a redirect to another origin', async () => {
    const other = await serve(ntlm(file('secret')));
    const server = await serve(ntlm(redirect(other.url())));
    expect((await get(server.url(), createClient({ auth: { credentials } }))).status).toBe(401);
    expect(other.requests.map(({ headers }) => headers.authorization)).toEqual([undefined]);
  });

  it('names a server that hangs up in the middle', async () => {
    const guard = ntlm(file('secret'));
    const server = await serve((request, response, seen) =>
      guard(request, response.setHeader('connection', 'close'), seen),
    );
    await expect(get(server.url(), createClient({ auth: { credentials } }))).rejects.toThrow(/kept open/);
  });

  it.each(['AAAA', 'TlRMTVNTUAACAAAA'])('refuses the challenge %s', (token) => {
    expect(() => ntlmAnswer(credentials, `NTLM ${token}`)).toThrow(/malformed/);
  });
});

function isSigned(header = '', method = '', target = '', algorithm = 'MD5'): boolean {
  const got = Object.fromEntries(
    [...header.matchAll(/(\w+)="?([^",]*)/g)].map(([, name, value]) => [name, value]),
  );
  const hash = (...parts: string[]) =>
    createHash(algorithm.startsWith('SHA') ? 'sha256' : 'md5')
      .update(parts.join(':'))
      .digest('hex');
  const secret = hash('me', 'r', 'pw');
  const key = algorithm.endsWith('-sess') ? hash(secret, 'n', got.cnonce) : secret;
  return (
    got.response === hash(key, 'n', ...(got.qop ? [got.nc, got.cnonce, 'auth'] : []), hash(method, target))
  );
}

const CHALLENGES = [
  [['DIgest REALM="r", Nonce="n", QOP="AUTH"'], 'MD5'],
  [['Negotiate abc==', 'DIGEST realm=r,nonce=n'], 'MD5'],
  [['Bearer realm="a, Basic", digest realm="r", nonce="n", qop=auth, algorithm=MD5-sess'], 'MD5-sess'],
  [['Digest realm="r", nonce="n"', 'Digest realm="r", nonce="n", qop="auth", algorithm=sha-256'], 'SHA-256'],
] as [string[], string][];

/** After refusing a CONNECT, it `stays`, `closes` as announced, or `drops` without a word. */
async function digestProxy(challenges: string[], algorithm: string, manner: string) {
  const seen = { connections: 0, refusals: 0 };
  const accepts = ({ headers, method, url }) =>
    isSigned(headers['proxy-authorization'], method, url, algorithm) || !++seen.refusals;
  const server = createServer((request, response) =>
    accepts(request)
      ? response.end('secret')
      : response.writeHead(407, { 'proxy-authenticate': challenges }).end('no'),
  );
  server.on('connection', () => seen.connections++);
  server.on('connect', (request, socket) => {
    socket.on('error', () => {});
    if (accepts(request)) {
      socket.write('HTTP/1.1 200 OK\r\n\r\n');
      const onward = connect(Number(request.url?.split(':')[1]), '127.0.0.1').on('error', () => {});
      return void socket.pipe(onward).pipe(socket);
    }
    const fields = challenges.map((each) => `Proxy-Authenticate: ${each}\r\n`).join('');
    const close = manner === 'closes' ? 'Connection: close\r\n' : '';
    socket.write(`HTTP/1.1 407 No\r\n${fields}${close}Transfer-Encoding: chunked\r\n\r\n2\r\nno\r\n`);
    if (manner !== 'stays') return void socket.end('0\r\n\r\n');
    socket.write('0\r\n\r\n');
    seen.connections--;
    server.emit('connection', socket);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  const client = (password = 'pw') => {
    const url = `http://me:${password}@127.0.0.1:${(server.address() as AddressInfo).port}`;
    return createClient({ proxies: { http: url, https: url }, tls });
  };
  return { seen, client };
}

describe.each(CHALLENGES)('the challenges %j', (challenges, algorithm) => {
  it('are answered for a server', async () => {
    const server = await serve(({ headers, method, url }, response) =>
      isSigned(headers.authorization, method, url, algorithm)
        ? response.end('secret')
        : response.writeHead(401, { 'www-authenticate': challenges }).end(),
    );
    expect((await get(server.url('/a?b').replace('//', '//me:pw@'))).text).toBe('secret');
  });

  it.each(['stays', 'closes', 'drops'])('are answered once for a proxy that %s', async (manner) => {
    const server = await serve(file('secret'), { tls: true });
    const { seen, client } = await digestProxy(challenges, algorithm, manner);
    const both = client();
    expect((await get(server.url(), both)).text).toBe('secret');
    expect(seen.connections).toBe(manner === 'stays' ? 1 : 2);
    expect((await get('http://127.0.0.1/a?b', both)).text).toBe('secret');
    expect(seen.refusals).toBe(1);
    expect((await get('http://127.0.0.1/', client(), { method: 'POST', body })).text).toBe('secret');
  });
});

it.each(['http', 'https'])(
  'a proxy that refuses an %s URL is told apart from one that is not understood',
  async (scheme) => {
    const url = `${scheme}://127.0.0.1/`;
    const { seen, client } = await digestProxy(['Digest realm=r, nonce=n'], 'MD5', 'stays');
    await expect(get(url, client('wrong'))).rejects.toThrow(/refused the credentials/);
    expect(seen.refusals).toBe(2);
    const kerberos = await digestProxy(['Negotiate'], 'MD5', 'stays');
    await expect(get(url, kerberos.client('other'))).rejects.toThrow(/not supported \(negotiate\)/);
  },
);

it('answers a challenge through the same tunnel, though its page comes late', async () => {
  const server = await serve(
    ({ headers }, response) => {
      if (headers.authorization) return response.end('secret');
      response.writeHead(401, { 'www-authenticate': 'Basic realm="r"', 'content-length': 2 }).flushHeaders();
      return setTimeout(() => response.end('no'), 20);
    },
    { tls: true },
  );
  const { seen, client } = await digestProxy(['Digest realm=r, nonce=n'], 'MD5', 'stays');
  expect((await get(server.url().replace('//', '//me:pw@'), client())).text).toBe('secret');
  expect(seen.connections).toBe(1);
});

it('trusts a host only over TLS when nothing shows how the user named it', async () => {
  for (const secure of [false, true]) {
    const server = await serve(file(''), { tls: secure });
    const client = createClient({
      auth: { credentials, preemptive: true, trustedHosts: ['127.0.0.1'] },
      tls,
    });
    await get(server.url(), client, { namedUrl: new URL('about:blank') });
    expect('authorization' in server.requests[0].headers).toBe(secure);
  }
});
