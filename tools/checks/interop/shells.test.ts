import { join } from 'node:path';
import { startProgram } from '@nget/test-server';
import { expect, test } from 'vitest';
import { root } from '../src/workspace.js';

const completions = join(root, 'apps/nget/completions');

async function output(program, ...args) {
  const { status, stdout, stderr } = await startProgram(program, args, { cwd: completions }).result;
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  return stdout;
}

test.each([
  ['nget --max-con', '--max-concurrency\n'],
  ['nget --compat w', 'wget\n'],
])('bash completes %s', async (line, expected) => {
  const script = `. ./nget.bash; COMP_WORDS=(${line}); COMP_CWORD=${line.split(' ').length - 1}; _nget; echo $COMPREPLY`;
  expect(await output('bash', '-c', script)).toBe(expected);
});

test('fish completes an option', async () => {
  expect(await output('fish', '-N', '-c', 'source nget.fish; complete -C "nget --max-con"')).toMatch(
    /^--max-concurrency\t/,
  );
});

test('zsh completes an option', async () => {
  const script = `zmodload zsh/zpty; TERM=xterm zpty z zsh -f
    zpty -w z 'fpath=($PWD $fpath); autoload compinit; compinit -u -D; nget() { echo got $1 }'
    zpty -w z $'nget --max-con\\t'
    zpty -w z exit
    zpty -r z || true`;
  expect(await output('zsh', '-f', '-c', script)).toContain('got --max-concurrency');
});

test('man shows the page without a warning', async () => {
  expect(await output('man', '--warnings', '-l', '../man/nget.1')).toContain('max-concurrency');
});
