import { chmodSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  file,
  freePorts,
  NTLM_PASSWORD,
  ntlm,
  readTree,
  runNget,
  seededBytes,
  serve,
  startDaemon,
  startProgram,
  tempDir,
} from '@nget/test-server';
import { expect, it } from 'vitest';

const bytes = seededBytes(6 * 2 ** 20);

async function startSquid(scheme: 'digest' | 'ntlm'): Promise<string> {
  const [port] = await freePorts(1);
  const folder = tempDir();
  // Started by root, Squid becomes another user.
  chmodSync(folder, 0o755);
  writeFileSync(join(folder, 'users'), 'me:secret\n');
  // Squid's own NTLM helper reads the messages and the user, but has no passwords to check.
  const helper = scheme === 'digest' ? `digest_file_auth ${join(folder, 'users')}` : 'ntlm_fake_auth -S';
  const config = `
    http_port 127.0.0.1:${port}
    auth_param ${scheme} program /usr/lib/squid/${helper}
    ${scheme === 'digest' ? 'auth_param digest realm proxy' : ''}
    acl known proxy_auth -i me
    http_access allow known
    http_access deny all
    cache deny all
    visible_hostname localhost
    pid_filename none
    access_log none
    cache_log /dev/null
    netdb_filename none
    pinger_enable off
    shutdown_lifetime 0 seconds
  `;
  writeFileSync(join(folder, 'squid.conf'), config.replace(/^ +/gm, ''));
  await startDaemon('squid', ['-N', '-n', `nget${port}`, '-f', join(folder, 'squid.conf')], [port]);
  return `127.0.0.1:${port}`;
}

it.each(['digest', 'ntlm'] as const)('Squid takes a %s login', async (scheme) => {
  const proxy = await startSquid(scheme);
  const through = (user: string) => [
    '-x',
    proxy,
    '--proxy-user',
    user,
    '--proxy-password',
    'secret',
    '--insecure',
  ];
  const echo = (_request, response, { body }) => response.end(body);
  for (const tls of [false, true]) {
    const server = await serve({ '/f': file(bytes), '/echo': ntlm(echo) }, { tls });
    const { cwd, status, stderr } = await runNget([
      ...through('me'),
      '-mc',
      '3',
      '--chunk-size',
      '1',
      server.url('/f'),
    ]);
    expect(status, stderr).toBe(0);
    expect(readTree(cwd).f.equals(bytes)).toBe(true);
    const post = ['--user', `me:${NTLM_PASSWORD}`, '--post-data', 'a=1', '-O-', server.url('/echo')];
    const posted = await runNget([...through('me'), ...post]);
    expect(posted.stdout, posted.stderr).toBe('a=1');
    // A user whom Squid knows but does not admit gets a 403 instead.
    const refused = scheme === 'digest' ? 6 : tls ? 4 : 8;
    expect((await runNget([...through('other'), '-t1', server.url('/f')])).status).toBe(refused);
  }
});

it.each(['me', 'Office\\me', 'me@office.example'])('NTLM as %s says what curl says', async (user) => {
  const logins = [];
  // The time and the client's nonce differ.
  const onLogin = (login) => logins.push({ ...login, blob: Buffer.from(login.blob).fill(0, 8, 24) });
  const server = await serve(ntlm(file('secret'), { onLogin }));
  const login = ['--user', `${user}:${NTLM_PASSWORD}`];
  await startProgram('curl', ['-q', '--noproxy', '*', '--ntlm', ...login, server.url()]).result;
  expect((await runNget([...login, '-O-', server.url()])).stdout).toBe('secret');
  expect(logins).toHaveLength(2);
  expect(logins[1]).toEqual(logins[0]);
});
