import { join } from 'node:path';
import { runNget, serve, startProgram, tempDir } from '@nget/test-server';
import { expect, test } from 'vitest';

const converter = join(import.meta.dirname, '../../nget-convert-cookiefile/bin/nget-convert-cookiefile.js');
const PAIRS = ['empty=', 'quoted="a b"', 'sid=a%2Fb==', 'theme=dark'];
const SET = ['empty=; Max-Age=600', 'quoted="a b"', 'sid=a%2Fb==; HttpOnly; Max-Age=600', 'theme=dark'];
const WGET = 'wget --no-config -qO-';

function run(command, cwd) {
  const [program, ...args] = command.split(' ');
  if (program === 'nget') return runNget(args, { cwd });
  if (program === 'convert') return startProgram(process.execPath, [converter, ...args], { cwd }).result;
  return startProgram(program, args, { cwd, env: { PATH: process.env.PATH, HOME: cwd } }).result;
}

test.each([
  [['curl -s -c c @/set', 'nget -O- --load-cookies c @/echo']],
  [[`${WGET} --save-cookies c --keep-session-cookies @/set`, 'nget -O- --load-cookies c @/echo']],
  [['nget --cookie-jar c @/set', 'curl -s -b c @/echo']],
  [['nget --save-cookies c --keep-session-cookies @/set', 'curl -s -b c @/echo']],
  [['nget --save-cookies c --keep-session-cookies @/set', `${WGET} --load-cookies c @/echo`]],
  [['curl -s -c c @/set', 'convert --in c --out j', 'convert --in j --out d', 'curl -s -b d @/echo']],
  [
    [
      'nget --load-cookies j @/set',
      'convert --plain-http-only --in j --out c',
      `${WGET} --load-cookies c @/echo`,
    ],
  ],
])('%j', async (commands) => {
  const server = await serve({
    '/set': (_request, response) => response.writeHead(200, { 'set-cookie': SET }).end(),
    '/echo': 'ok',
  });
  const cwd = tempDir();
  for (const command of commands)
    expect((await run(command.replace('@', server.origin), cwd)).status).toBe(0);
  expect(server.requests.at(-1).headers.cookie.split('; ').sort()).toEqual(PAIRS);
});
