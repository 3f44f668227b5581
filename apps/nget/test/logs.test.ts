import { file, redirect, serve } from '@nget/test-server';
import { expect, test } from 'vitest';
import { expectScenario, type Scenario } from './scenario.js';
import { links, reply } from './site.js';

const routes = {
  '/a': file('alpha', { type: 'text/plain' }),
  '/big': Buffer.alloc(60 * 1024),
  '/moved': redirect('/a'),
  '/page': reply(200, links('=x.png?q', 'http://other.test/')),
  '/private': (request, response) => {
    const location = `http://me:hush@${request.headers.host}/a`;
    response.writeHead(302, { 'set-cookie': 'id=hush', location }).end();
  },
};
const matching = (pattern) => expect.stringMatching(pattern);
const TIME = '\\d{4}-\\d\\d-\\d\\d \\d\\d:\\d\\d:\\d\\d';
const wget = (text) => new RegExp(text.replaceAll('TIME', TIME));

test.each<[string, Scenario]>([
  [
    '--output-file log @/a',
    { given: { log: 'old' }, stderr: '', files: { a: 'alpha', log: matching(/^Saved a /) } },
  ],
  [
    '--append-output log @/gone',
    { given: { log: 'old\n' }, status: 8, stderr: '', files: { log: matching(/^old\nnget: .*404/) } },
  ],
  ['--output-file - @/a', { stdout: /^Saved a /, stderr: '' }],
  ['--output-file - -O - @/a', { stdout: 'alpha', stderr: /^Wrote to stdout/ }],
  ['-q --output-file log @/a', { files: { a: 'alpha', log: '' } }],
  ['--output-file no/log @/a', { status: 3, stderr: /cannot write no\/log/, requests: [] }],
  ['--progress dot @/big', { stderr: /^ +0K( \.{10}){5} +83%\n +50K \.{10} +100%\nSaved/ }],
  ['--progress dot:binary @/big', { stderr: /^ +0K \.{7} +100%\n/ }],
  ['--progress bar:force --limit-rate 60k @/big', { stderr: /█/ }],
  ['--progress spiral @/a', { status: 2, stderr: /--progress/ }],
  ['-q --show-progress @/big', { stderr: /^ +0K .*100%\n$/s }],
  ['--show-progress --output-file log -dr @/big', { files: { log: matching(/^Checked/) } }],
  ['--report-speed bits @/big', { stderr: /\d [KMG]?b\/s\)/ }],
  [
    '-r -dr -R png --rejected-log log @/page',
    {
      files: {
        log: matching(
          /^REASON\tU_URL.*\nRULES\t\S+\tSCHEME_HTTP\t127.0.0.1\t\d+\t%3Dx.png\t\tq\t.*\nSPANNEDHOST\thttp%3A\/\/other.test\/\t.*\n$/,
        ),
      },
    },
  ],
  ['--compat=wget -nv @/a', { stderr: wget('^TIME URL:http://\\S+/a \\[5/5\\] -> "a" \\[1\\]\n$') }],
  [
    '--compat=wget @/moved',
    {
      stderr: wget(
        '302 Found\nLocation: /a \\[following\\]\n--TIME--  .*/a\n[^]*Length: 5 \\[text/plain\\]\nSaving to: ‘moved’\n[^]*‘moved’ saved \\[5/5\\]',
      ),
    },
  ],
  [
    '--compat=wget -c @/big',
    { given: { big: Buffer.alloc(2048) }, stderr: /^Length: 61440 \(60K\), 59392 \(58K\) remaining \[/m },
  ],
  ['--compat=wget @/gone', { status: 8, stderr: wget('TIME ERROR 404: Not Found\\.\n') }],
  ['--compat=wget -qS @/a', { stdout: '', stderr: /^ {2}HTTP\/1.1 200 OK\n/ }],
  ['--compat=wget -q @/gone', { status: 8, stderr: '' }],
])('%s', async (line, scenario) => {
  await expectScenario(await serve(routes), line, scenario);
});

test.each(['nget', 'wget'])('--debug hides secrets in the dialect of %s', async (dialect) => {
  const secrets =
    '--user me --password hush --auth-no-challenge --header X-Api-Key:hush --header Cookie:a=hush';
  const { stderr } = await expectScenario(
    await serve(routes),
    `--compat ${dialect} --debug ${secrets} @/private`,
    {
      stderr: /^> GET .*^> Authorization: \(hidden\).*^< HTTP\/1.1 302.*^< set-cookie: \(hidden\)/ims,
    },
  );
  expect(stderr).not.toMatch(new RegExp(`hush|${btoa('me:hush')}`));
});
