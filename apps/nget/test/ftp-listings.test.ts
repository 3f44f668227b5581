import { type FtpScript, readTree, runNget, type ScriptedFtp, scriptFtp } from '@nget/test-server';
import { describe, expect, test } from 'vitest';

const RETR: FtpScript = { RETR: ({ send, argument }) => send(argument).then(() => '226 Done') };
const dated = (date: string, name: string): string => `-rw-r--r--   1 1000 10   12 ${date} ${name}`;
const GOOD = dated('Jan  2  2020', 'a.txt');

function listing(lines: string[]): Promise<ScriptedFtp> {
  return scriptFtp({
    ...RETR,
    CWD: ({ argument }) => (argument === '/' ? '250 There' : '550 No'),
    LIST: ({ send }) => send(Buffer.from(`${lines.join('\r\n')}\r\n`)).then(() => '226 Done'),
  });
}

describe.each(['nget', 'wget'])('in the %s dialect', (dialect) => {
  async function run(...args: string[]) {
    const result = await runNget([`--compat=${dialect}`, ...args]);
    return { ...result, files: readTree(result.cwd, 'utf8') };
  }

  test('dates are read in any language', async () => {
    const dates = [
      'Mär  2  2020',
      'janv.  2 03:04',
      ' 2 févr.  2020',
      ' 2. Mär 03:04',
      'мар 12  2020',
      ' 3月  2 03:04',
      ' 3月  2日 2020年',
      '12월 22  2020',
      'Thg 3  2  2020',
      '2020-01-02 03:04',
      '2020-01-02 03:04:05.000000000 +0100',
      'Jan  2 03:04:05 2020',
    ];
    const names = dates.map((_date, index) => `${index} take 1 Feb 3 2021 x.txt`);
    const server = await listing([
      'insgesamt 1,5M',
      'drwxr-xr-x 2 a b 0 Mär  2  2020 .',
      'srwxr-xr-x 1 a b 0 Mär  2  2020 socket',
      ...dates.map((date, index) => dated(date, names[index] ?? '')),
    ]);
    const { status, stderr, files } = await run('-r', '-nH', server.url('/'));
    expect([status, Object.keys(files).sort()], stderr).toEqual([0, names.sort()]);
  });

  test.each([
    ['a tree', ['-r', '-nH'], '/', 'a.txt'],
    ['a pattern', [], '/*.txt', 'a.txt'],
    ['an index', [], '/', 'index.html'],
    ['an index that serves as a list', ['-O', 'all', '-i'], '/', dialect === 'wget' ? 'all' : 'a.txt'],
  ])('%s fails for unread lines, and keeps the rest', async (_name, flags, path, name) => {
    const server = await listing(['total 0', 'B.TXT;1  1/3  2-JAN-2020', GOOD, 'size=3; no-type']);
    const { status, stderr, files } = await run(...flags, server.url(path));
    expect([status, Object.keys(files)], stderr).toEqual([7, [name]]);
    expect(files[name]).toContain('a.txt');
    expect(stderr.match(/2 lines of the listing .* cannot be read.*B\.TXT/g)).toHaveLength(1);
  });

  test.each([[['total 0', 'what is this']], [['what is this']]])('%j is a failure', async (lines) => {
    const { status, stderr } = await run('-r', (await listing(lines)).url('/'));
    expect([status, stderr]).toEqual([7, expect.stringContaining('1 line of the listing')]);
  });

  test('a named file does not depend on the other lines', async () => {
    const server = await listing([GOOD, 'what is this']);
    const { status, files } = await run('--preserve-permissions', server.url('/a.txt'));
    expect([status, files]).toEqual([0, { 'a.txt': 'a.txt' }]);
  });

  const PASV: FtpScript[string] = async ({ passive }) => {
    const port = await passive();
    return `227 Passive (127,0,0,1,${port >> 8},${port & 255})`;
  };

  test.each<[string, FtpScript[string]]>([
    ['never answers', () => undefined],
    ['hangs up at', ({ control }) => void control.destroy()],
  ])('a server that %s EPSV gets PASV from then on', async (_name, EPSV) => {
    const server = await scriptFtp({ ...RETR, EPSV, PASV });
    const other = server.url('/b').replace('//', '//me:pw@');
    const { status, files } = await run('--read-timeout=1', '--waitretry=0', server.url('/a'), other);
    expect([status, files]).toEqual([0, { a: 'a', b: 'b' }]);
    expect(server.commands.filter((command) => command === 'EPSV')).toHaveLength(1);
  });

  test('a server without PASV gets EPSV again', async () => {
    let asked = 0;
    const server = await scriptFtp({
      ...RETR,
      EPSV: async ({ control, passive }) =>
        asked++ === 0 ? void control.destroy() : `229 Passive (|||${await passive()}|)`,
    });
    const { status, files } = await run('--waitretry=0', server.url('/a'));
    expect([status, files]).toEqual([0, { a: 'a' }]);
  });
});
