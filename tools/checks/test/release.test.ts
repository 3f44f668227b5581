import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { startProgram, tempDir } from '@nget/test-server';
import { expect, test } from 'vitest';
import { packages, root } from '../src/workspace.js';

const read = (...path) => readFileSync(join(...path), 'utf8');
const versionIn = (folder) => JSON.parse(read(folder, 'package.json')).version;

test.each(packages)('$name has the version of the root', ({ folder }) => {
  expect(versionIn(folder)).toBe(versionIn(root));
});

test.each(packages)('the README of $name links to no file, since it is installed alone', ({ folder }) => {
  const prose = read(folder, 'README.md').replace(/^```.*?^```|`[^`\n]*`/gms, '');
  expect(prose.match(/\]\((?!https?:|#)[^)]*\)|^\[.*\]: (?!https?:).*/gm) ?? []).toEqual([]);
});

test.each(packages.filter(({ folder }) => folder.startsWith(join(root, 'packages'))))(
  'the root exports nget/$name',
  ({ name }) => {
    expect(() => createRequire(join(root, 'package.json')).resolve(`nget/${name}`)).not.toThrow();
  },
);

test.each([
  ['pack-all.js', [], /^pack:all: name one folder.*\n$/],
  ['pack-all.js', ['.'], /^pack:all: .* holds nget-warc-0.0.1-old.tgz, of another version.*\n$/],
  ['release.js', [], /^release: name the registry.*\n$/],
])('%s %j says what is wrong', async (script, args, message) => {
  const cwd = tempDir();
  writeFileSync(join(cwd, 'nget-warc-0.0.1-old.tgz'), '');
  const words = [join(root, 'tools/setup', script), ...args];
  expect(await startProgram(process.execPath, words, { cwd, env: { INIT_CWD: cwd } }).result).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(message),
  });
});

test.each(packages.filter(({ isLibrary }) => isLibrary))(
  '$name publishes each of its entries',
  ({ folder }) => {
    const { exports, publishConfig } = JSON.parse(read(folder, 'package.json'), (key, value) =>
      key === '@nget/source' ? undefined : value,
    );
    expect(publishConfig.exports).toEqual(exports);
  },
);
