import { type FtpScript, runNget, scriptFtp, startProgram, tempDir } from '@nget/test-server';
import { expect, test } from 'vitest';

const SERVER: FtpScript = {
  SYST: '215 UNIX Type: L8',
  EPSV: '502 Unknown',
  PASV: ({ passive }) => passive().then((port) => `227 Passive (127,0,0,1,${port >> 8},${port & 255})`),
  SIZE: '213 5',
  RETR: ({ send }) => send('hello').then(() => '226 Done'),
};

test.each<[string, FtpScript]>([
  ['a file', {}],
  ['a missing file', { SIZE: '550 No', RETR: '550 No', CWD: '550 No' }],
  ['a wrong login', { PASS: '530 No' }],
  ['a refused PASV', { PASV: '502 No' }],
])('-nv says what Wget says of %s', async (_name, script) => {
  const args = ['--no-config', '-nv', '-t1', (await scriptFtp({ ...SERVER, ...script })).url('/a%20b')];
  const env = { LANG: 'C.UTF-8', LC_ALL: 'C.UTF-8' };
  const [wget, nget] = [
    await startProgram('wget', args, { cwd: tempDir(), env }).result,
    await runNget(['--compat=wget', ...args], { env }),
  ].map(({ status, stderr }) => [status, stderr.replace(/^[\d-]+ [\d:]+/, '')]);
  expect(nget).toEqual(wget);
});
