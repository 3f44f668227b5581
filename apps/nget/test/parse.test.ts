import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError } from '../src/input-error.js';
import { allFlags } from '../src/options/flags.js';
import { fullHelp, shortHelp } from '../src/options/help.js';
import { parseArguments } from '../src/options/parse.js';
import { resolveOptions } from '../src/options/resolve.js';
import { OPTION_TABLE } from '../src/options/table.js';

const parse = (line) => parseArguments(line.split(' '));
const flags = allFlags(OPTION_TABLE);
const names = flags.map((flag) => flag.name);

test.each([
  ['-qO- a', { quiet: true, outputDocument: '-', url: ['a'] }],
  ['-qO f', { quiet: true, outputDocument: 'f' }],
  ['-nc', { noClobber: true }],
  ['-qncS', { quiet: true, noClobber: true, serverResponse: true }],
  ['-cs 2 -mc4', { chunkSize: 2, maxConcurrency: 4 }],
  ['-sc', { quiet: true, continue: true }],
  ['-fsLo f', { fail: true, quiet: true, location: true, outputDocument: 'f' }],
  ['a -q -u b c', { quiet: true, url: ['a', 'b', 'c'] }],
  ['-q -- -c --', { quiet: true, url: ['-c', '--'] }],
  ['-U -q -O --', { userAgent: '-q', outputDocument: '--' }],
  ['--output=a=b\nc', { outputDocument: 'a=b\nc' }],
  ['--user-agent=', { userAgent: '' }],
  ['-q --no-quiet -nc --clobber', { quiet: false, noClobber: false }],
  ['--continue=off --no-quiet=off', { continue: false, quiet: true }],
  ['--no-check-cert --directory d', { noCheckCertificate: true, directoryPrefix: 'd' }],
  ['--output-d f', { outputDocument: 'f' }],
  ['--head --header a:b -Hc=d', { head: true, header: ['a:b', 'c=d'] }],
  ['-t 1 -t inf', { tries: 0 }],
  ['-X post', { method: 'POST' }],
  ['--restrict unix,ascii --restrict=LOWERCASE', { restrictFileNames: ['unix', 'ascii', 'lowercase'] }],
  ['--help a', { help: 'common', url: ['a'] }],
  ['--help=all', { help: 'all' }],
  ['-w .5 -T 1.5m --waitretry 250ms', { wait: 0.5, timeout: 90, waitretry: 0.25 }],
  ['--limit-rate 2.5k -cs 512KiB', { limitRate: 2560, chunkSize: 0.5 }],
  ['--limit-rate 1GB -cs 1.5', { limitRate: 2 ** 30, chunkSize: 1.5 }],
])('reads %j', (line, expected) => {
  expect(parse(line)).toEqual(expected);
});

test.each([
  ['--contnue', 'unknown option --contnue; did you mean --continue?'],
  ['--mc 4', 'did you mean -mc?'],
  ['-version', 'did you mean --version?'],
  ['-recursive', 'did you mean --recursive?'],
  ['-qZ', 'unknown option -Z in -qZ'],
  ['-c=1', '-c takes no value'],
  ['-q-json', 'unknown option'],
  ['--zzzzzz=secret', /^unknown option --zzzzzz$/],
  ['--=1', 'unknown option'],
  ['--con', /ambiguous.*--continue.*--connect-timeout/],
  ['-', '-i -'],
  ['-O', '-O needs a value'],
  ['--output=', '--output: expected a name'],
  ['--quiet=maybe', 'on or off'],
  ['-mc 0', '-mc: expected a whole number from 1'],
  ['-mc 1.5', 'whole number'],
  ['--max-redirect=', 'whole number'],
  ['-t 1e3', 'whole number'],
  ['-w -1', 'expected a time'],
  ['-w 1constructor', 'expected a time'],
  ['-T 5w', 'at most 14 days'],
  ['--limit-rate 5x', 'expected a size'],
  ['-cs 0', 'above 0'],
  ['-X FETCH', 'one of GET'],
  ['--checksum crc=00', 'sha256, sha512, sha1, md5'],
  ['--checksum md5=00', '32 hexadecimal digits'],
  ['-H name', 'name: value'],
  ['-H :value', "header's name"],
  ['-H a:b\r\nc:d', 'line break'],
  ['-U a\nb', 'line break'],
  ['-e a\rb', 'line break'],
])('refuses %j', (line, message) => {
  expect(() => parse(line)).toThrow(message);
});

test('any arguments are either read or refused with a reason', () => {
  const word = fc.oneof(fc.constantFrom(...names), fc.string({ unit: 'binary', maxLength: 6 }), fc.nat(99));
  const argument = fc.array(word, { maxLength: 3 }).map((words) => words.join(''));
  const property = fc.property(fc.array(argument, { maxLength: 5 }), (args) => {
    try {
      expect(Object.values(parseArguments(args))).not.toContain(Number.NaN);
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test.each([
  ['a', { connectTimeout: 30, readTimeout: 60, dnsTimeout: undefined, tries: 5, maxRedirect: 10 }],
  ['--read-timeout 2 -T 0', { connectTimeout: 0, readTimeout: 2, dnsTimeout: 0 }],
  ['-I', { method: 'HEAD', serverResponse: true, dryRun: true }],
  ['-X GET -I', { method: 'GET', dryRun: true }],
  ['-I --no-head', { method: 'GET', dryRun: undefined }],
])('fills in what %j leaves open', (line, expected) => {
  expect(resolveOptions(parse(line))).toMatchObject(expected);
});

test('another table gives other flags and defaults', () => {
  const changes = { quiet: { short: ['-z'] }, tries: { default: 20 } };
  const table = OPTION_TABLE.map((row) => ({ ...row, ...changes[row.key] }));
  expect(resolveOptions(parseArguments(['-z'], table), table)).toMatchObject({ quiet: true, tries: 20 });
  expect(() => parseArguments(['-q'], table)).toThrow('unknown option');
  expect(fullHelp(table)).toContain('-z, --quiet');
});

describe('the table, the parser and the help agree', () => {
  const samples = {
    'ALGO=HEX': `md5=${'0'.repeat(32)}`,
    HEADER: 'a:b',
    FIELD: 'a: b',
    CHARSET: 'utf-8',
    ADDRESS: '::1',
    STATUS: '500',
    STYLE: 'dot',
    URL: 'redis://queue.test',
  };

  test('no flag has two meanings', () => {
    expect(names.filter((name, index) => names.indexOf(name) !== index)).toEqual([]);
  });

  test('rows refer only to rows that exist', () => {
    const references = OPTION_TABLE.flatMap((row) =>
      [row.fallback ?? [], Object.keys(row.implies ?? {})].flat(),
    );
    expect(OPTION_TABLE.map((row) => row.key)).toEqual(expect.arrayContaining([...new Set(references)]));
  });

  test('every flag sets its own option', () => {
    for (const { name, row } of flags) {
      const { bare, choices, placeholder } = row.type;
      const value = bare === undefined ? [choices?.[0] ?? samples[placeholder] ?? '1'] : [];
      expect(Object.keys(parseArguments([name, ...value])), name).toEqual([row.key]);
    }
  });

  test('the full help has an entry for every flag', () => {
    const listed = fullHelp()
      .match(/^ {2}-.*/gm)
      .flatMap((line) => line.match(/-[\w-]+/g));
    expect(listed).toEqual(flags.filter((flag) => !flag.negated).map((flag) => flag.name));
  });

  test.each([shortHelp, fullHelp])('%o fits 80 columns and names only real options', (page) => {
    const lines = page().split('\n');
    expect(lines.filter((line) => line.length > 80)).toEqual([]);
    expect(names).toEqual(expect.arrayContaining(page().match(/--[a-z][a-z\d-]*/g)));
  });

  test('the examples parse', () => {
    for (const example of shortHelp().match(/(?<=^ {2}nget ).*?(?= {2})/gm)) {
      const { url, inputFile } = parse(example);
      expect(url ?? inputFile).toHaveLength(1);
    }
  });
});
