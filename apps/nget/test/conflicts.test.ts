import { expect, test } from 'vitest';
import { readArguments } from '../src/input/arguments.js';
import { withoutConflicts } from '../src/options/conflicts.js';
import { dialectOf } from '../src/options/dialects/index.js';

const settle = (line: string) => withoutConflicts(readArguments([...line.split(' '), 'host/a'], 'nget'));

test.each(['nget', 'wget'] as const)('the conflicts of the %s dialect name only its options', (compat) => {
  const table = dialectOf({ compat }).table();
  const named = table
    .flatMap((row) => row.conflicts ?? [])
    .flatMap((each) =>
      [each.with, each.unless, each.drop, Object.keys(each.set ?? {})].flatMap((keys) => keys ?? []),
    );
  expect(table.map(({ key }) => key)).toEqual(expect.arrayContaining(named));
});

test.each([
  ['-N -nc --warc-file a', '-N replaces old files and -nc keeps them'],
  ['--single-file --start-pos 0', '--single-file does not go with --start-pos'],
  ['-m --head', 'which HEAD does not fetch'],
  ['-m --no-recursive --sitemaps', '--sitemaps adds to a crawl'],
  ['--compat=wget -m -nc', '-m replaces old files'],
  ['--compat=wget -r -O /dev/null', 'only if that is a regular file'],
])('%s is refused', (line, message) => {
  expect(() => settle(line)).toThrow(message);
});

test.each([
  ['--single-file -m -l 2 --sitemaps --max-pages 3 -np', []],
  ['--check-links --warc-file a', []],
  ['--warc-file a -c --start-pos 1', ['--warc-file turns off -c and --start-pos']],
  ['--warc-cdx --warc-header a:b', ['no archive is written without --warc-file']],
  ['--compat=wget -m -nc --warc-file a', ['--warc-file turns off -nc', '--warc-file turns off the -N of -m']],
  ['--compat=wget --post-data @a -r -U pdf -O /dev/shm/a', []],
])('%s goes on', (line, notices) => {
  expect(settle(line).notices).toEqual(notices);
});
