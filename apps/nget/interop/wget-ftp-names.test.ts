import { ngetPath, scriptFtp, startProgram, tempDir } from '@nget/test-server';
import { expect, test } from 'vitest';

const LATIN = '--local-encoding=iso-8859-1';
/** The server's names, a character for each byte: one in UTF-8, and one in Latin-1. */
const FILES = ['new\xc3\xa9', 'old\xe9'];

/** The status, the names that were asked for, and the bytes that came. */
async function outcomeOf(program: string, flags: string): Promise<unknown> {
  const server = await scriptFtp({
    SYST: '215 UNIX Type: L8',
    SIZE: ({ argument }) => (FILES.includes(argument) ? '213 4' : '550 No such file'),
    PASV: async ({ passive }) => {
      const port = await passive();
      return `227 Passive (127,0,0,1,${port >> 8},${port & 255})`;
    },
    RETR: async ({ argument, send }) => {
      if (!FILES.includes(argument)) return '550 No such file';
      await send(argument.slice(0, 3).padEnd(4));
      return '226 Done';
    },
  });
  const script = `${program} -q -O- ${flags} $(printf '%snew\\351 %sold\\351' $U $U)`;
  const env = { PATH: process.env.PATH, LANG: 'C.UTF-8', U: server.url(), NGET: ngetPath };
  const { status, stdout } = await startProgram('sh', ['-c', script], { cwd: tempDir(), env }).result;
  const names = server.commands.filter((line) => /^(SIZE|RETR) /.test(line)).map((line) => line.slice(5));
  return { status, stdout, names: [...new Set(names)] };
}

test.each([LATIN, `${LATIN} --no-iri`, ''])('Latin-1 names over FTP with "%s"', async (flags) => {
  expect(await outcomeOf('node "$NGET" --compat=wget', flags)).toEqual(await outcomeOf('wget', flags));
});
