import { once } from 'node:events';
import { constants, createSecureServer } from 'node:http2';
import { testAuthority } from '@nget/test-server';
import { expect, it, onTestFinished } from 'vitest';
import { createClient, get } from './support.js';

const REQUIRED = constants.NGHTTP2_HTTP_1_1_REQUIRED;
const body = {
  type: 'text/plain',
  length: 2,
  async *open() {
    yield Buffer.from('hi');
  },
};
const reset = (stream) => stream.on('error', () => {}).close(REQUIRED);
const goAway = (stream) => stream.session.goaway(REQUIRED);

async function start(refuse) {
  const seen: string[] = [];
  const server = createSecureServer({ ...testAuthority().issue(), allowHTTP1: true }, (request, response) => {
    seen.push(request.httpVersion);
    if (request.httpVersion === '2.0' && request.url !== '/any') refuse(request.stream);
    else request.pipe(response);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  const client = createClient({ http2: true, tls: { ca: [testAuthority().cert] } });
  return { seen, client, origin: `https://127.0.0.1:${server.address().port}` };
}

it.each([
  ['a reset', reset, {}, ''],
  ['a reset of a POST', reset, { method: 'POST', body }, 'hi'],
  ['GOAWAY', goAway, {}, ''],
])('keeps to HTTP/1.1 when %s requires it', async (_name, refuse, request, text) => {
  const { seen, client, origin } = await start(refuse);
  for (let round = 0; round < 2; round++) expect((await get(origin, client, request)).text).toBe(text);
  expect(seen).toEqual(['2.0', '1.1', '1.1']);
});

it('falls back from a connection that has served before', async () => {
  const { seen, client, origin } = await start(reset);
  await get(`${origin}/any`, client);
  expect((await get(origin, client)).status).toBe(200);
  expect(seen).toEqual(['2.0', '2.0', '1.1']);
});

it('does not repeat a POST that GOAWAY counts as received', async () => {
  const { seen, client, origin } = await start(goAway);
  await expect(get(origin, client, { method: 'POST', body })).rejects.toMatchObject({
    code: 'CONNECTION_LOST',
  });
  expect(seen).toEqual(['2.0']);
});
