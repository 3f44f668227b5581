import { readFileSync } from 'node:fs';
import { file, serve, testAuthority } from '@nget/test-server';
import { expect, test } from 'vitest';
import { expectScenario, type Scenario } from './scenario.js';

const stored = readFileSync(
  new URL('../../../packages/stores/test/fixtures/hsts-1.0.txt', import.meta.url),
  'utf8',
);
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
