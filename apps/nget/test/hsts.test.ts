import { readFileSync } from 'node:fs';
import { file, serve, testAuthority } from '@nget/test-server';
import { expect, test } from 'vitest';
import { HstsPolicies } from '../src/setup/hsts-policies.js';
import { expectScenario, type Scenario } from './scenario.js';

const stored = readFileSync(new URL('fixtures/hsts-1.0.txt', import.meta.url), 'utf8');
const live = stored.replace(/expired.*\n/, '');

test.each([
  ['http://wide.test/a?b', 'https://wide.test/a?b'],
  ['http://a.b.wide.test/', 'https://a.b.wide.test/'],
  ['http://worldwide.test/', undefined],
  ['http://narrow.test/', 'https://narrow.test/'],
  ['http://www.narrow.test/', undefined],
  ['http://port.test:8080/', 'https://port.test:8080/'],
  ['http://port.test/', undefined],
  ['http://expired.test/', undefined],
])('the stored file leads %s to %s', (url, expected) => {
  expect(new HstsPolicies(stored).upgrade(new URL(url))?.href).toBe(expected);
});

test('saving keeps what another run wrote, and drops what has ended', () => {
  const policies = new HstsPolicies('');
  expect(policies.merged(stored)).toBe(live);
  policies.store(new URL('https://narrow.test/'), 'max-age=0');
  expect(policies.merged(stored)).toBe(live.replace(/narrow.*\n/, ''));
});

const learnt = expect.stringMatching(/\nlocalhost\t\d+\t1\t\d+\t600\n$/);
const known = { h: 'localhost\tPORT\t0\t1700000000\t9000000000\n' };

test.each<[string, Scenario]>([
  ['--hsts-file h https://HOST', { given: { h: stored }, files: { h: learnt } }],
  ['--hsts-file h https://HOST http://HOST', { stdout: 'bodybody' }],
  ['--hsts-file h http://HOST', { given: known, stdout: 'body' }],
  ['--hsts-file h --no-hsts https://HOST', { files: {} }],
  ['--hsts-file h @/', { files: {} }],
  ['--hsts-file h --insecure https://HOST', { files: {} }],
  ['--hsts-file ca.pem/h https://HOST', { stdout: 'body', stderr: /cannot write/ }],
  ['https://HOST', { files: {} }],
  ['--compat=wget https://HOST', { files: { '.wget-hsts': learnt } }],
])('%s', async (line, scenario) => {
  const headers = { 'strict-transport-security': 'max-age=600; includeSubDomains' };
  const server = await serve(file('body', { headers }), { tls: true });
  const given = { 'ca.pem': testAuthority().cert };
  if (scenario.given) given.h = scenario.given.h.replace('PORT', server.port);
  const args = `-4 -t1 -O- --ca-certificate ca.pem ${line.replaceAll('HOST', `localhost:${server.port}`)}`;
  await expectScenario(server, args, { ...scenario, given });
});
