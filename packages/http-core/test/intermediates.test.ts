import { X509Certificate } from 'node:crypto';
import { createAuthority, redirect, serve, serveHttpProxy, waitFor } from '@nget/test-server';
import { expect, it } from 'vitest';
import { createClient, get } from './support.js';

const root = createAuthority('Root');
const middle = root.intermediate('Middle');
const der = ({ cert }) => new X509Certificate(cert).raw;
const trusting = (settings = {}) => createClient({ tls: { ca: [root.cert] }, ...settings });

async function omitting(reply, issuer = middle, options = {}) {
  const store = await serve({ '/ca': reply, '/moved': der(middle) });
  const tls = issuer.issue({ caIssuers: store.url('/ca').replace('//', '//in:url@'), ...options });
  const server = await serve((_request, response) => response.setHeader('connection', 'close').end('x'), {
    tls,
  });
  return { store, server };
}

it.each([
  ['DER', der(middle)],
  ['PEM', root.cert + middle.cert],
])('fetches an intermediate in %s once, and sends no secret for it', async (_name, reply) => {
  const { store, server } = await omitting(reply);
  const auth = { credentials: { user: 'u', password: 'p' }, preemptive: true };
  const client = trusting({ auth, headers: [['X-Token', 't']] });
  for (let round = 0; round < 2; round++) expect((await get(server.url(), client)).text).toBe('x');
  expect(store.requests).toHaveLength(1);
  expect(Object.keys(store.requests[0].headers).join()).not.toMatch(/authorization|token/);
});

it('follows a redirect, through the proxy of the download', async () => {
  const { store, server } = await omitting(redirect('/moved'));
  const proxy = await serveHttpProxy();
  expect((await get(server.url(), trusting({ proxies: { https: proxy.origin } }))).text).toBe('x');
  const asked = proxy.requests.filter(({ method }) => method === 'GET').map(({ url }) => url);
  expect(asked).toEqual([store.url('/ca'), store.url('/moved')]);
});

it('fetches two in a row', async () => {
  const upper = await serve({ '/': der(middle) });
  const lower = middle.intermediate('Lower', upper.url());
  const { server } = await omitting(der(lower), lower);
  expect((await get(server.url(), trusting())).text).toBe('x');
});

const stranger = createAuthority('Stranger');
const underStranger = stranger.intermediate('Under');
const namesake = stranger.intermediate('Stranger');

it.each([
  ['a root', stranger.cert, stranger, /unknown authority "Stranger"/],
  ['a false root with a trusted name', createAuthority('Root').cert, stranger, /does not hold/],
  ['one that bears the name of its issuer', namesake.cert, namesake, /unknown authority/],
  ['an intermediate of an unknown root', underStranger.cert, underStranger, /verify its issuer "Stranger"/],
  ['that with its root', underStranger.cert + stranger.cert, underStranger, /unknown authority/],
  ['a web page', '<html>', middle, /omits the intermediate or root "Middle".*does not hold/],
  ['too much', Buffer.alloc(100_000), middle, /64 KiB/],
  ['a loop', redirect('/ca'), middle, /redirects/],
  ['a 404', redirect('/gone'), middle, /answered 404/],
  ['the issuer of an expired certificate', middle.cert, middle, /expired/, { expired: true }],
  ['the issuer of another name', middle.cert, middle, /for another host/, { names: ['other.test'] }],
])('sends nothing when the pointer gives %s', async (_name, reply, issuer, message, options = {}) => {
  const { server } = await omitting(reply, issuer, options);
  const client = trusting();
  const failure = { code: 'TLS_UNVERIFIED', message: expect.stringMatching(message) };
  for (let round = 0; round < 2; round++)
    await expect(get(server.url(), client)).rejects.toMatchObject(failure);
  expect(server.requests).toEqual([]);
});

it('stops fetching when aborted', async () => {
  const { store, server } = await omitting(() => {});
  const stop = new AbortController();
  const result = get(server.url(), trusting(), { signal: stop.signal });
  await waitFor(() => store.requests.length > 0);
  stop.abort(new Error('stopped'));
  await expect(result).rejects.toThrow(/^stopped$/);
  await waitFor(() => store.openConnections === 0);
});

it('trusts a given intermediate, but not its sibling', async () => {
  const client = createClient({ tls: { ca: [middle.cert] } });
  const own = await omitting('');
  expect((await get(own.server.url(), client)).text).toBe('x');
  expect(own.store.requests).toEqual([]);
  const sibling = root.intermediate('Sibling');
  const other = await omitting(sibling.cert, sibling);
  await expect(get(other.server.url(), client)).rejects.toMatchObject({ code: 'TLS_UNVERIFIED' });
});
