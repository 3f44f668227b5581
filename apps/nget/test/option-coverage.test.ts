import { join } from 'node:path';
import { readTree } from '@nget/test-server';
import { expect, test } from 'vitest';
import { flagsOf } from '../src/options/flags.js';
import { OPTION_TABLE } from '../src/options/table.js';

test('every option is named in a test that runs the command', () => {
  const sources = ['.', '../interop']
    .flatMap((folder) => Object.values(readTree(join(import.meta.dirname, folder), 'utf8')))
    .filter((text) => /runNget|startNget|crawlSite|Scenario/.test(text));
  const words = new Set(sources.join('\n').match(/(?<![\w-])--?[\w-]+/g));
  const untested = OPTION_TABLE.filter((row) => !flagsOf(row).some(({ name }) => words.has(name)));
  expect(untested.map(({ long }) => long)).toEqual([]);
});
