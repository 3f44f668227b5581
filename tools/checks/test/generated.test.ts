// `npm run generate` rewrites these files. In surface/, a line that goes or changes may break somebody's program.
import { join, relative } from 'node:path';
import { expect, test } from 'vitest';
import { dialectOf } from '../../../apps/nget/src/options/dialects/index.js';
import { bashCompletion, fishCompletion, zshCompletion } from '../src/completions.js';
import { readmeOf } from '../src/readmes.js';
import { manPage, optionsPage } from '../src/reference.js';
import { declarationsOf, flagList } from '../src/surface.js';
import { packages, root } from '../src/workspace.js';

const [nget, wget] = ['nget', 'wget'].map((compat) => dialectOf({ compat }).table());

test.each([
  ['docs/options.md', () => optionsPage(nget, wget)],
  ['apps/nget/man/nget.1', () => manPage(nget)],
  ['apps/nget/completions/nget.bash', () => bashCompletion(nget)],
  ['apps/nget/completions/_nget', () => zshCompletion(nget)],
  ['apps/nget/completions/nget.fish', () => fishCompletion(nget)],
  ['tools/checks/surface/flags-nget.txt', () => flagList(nget)],
  ['tools/checks/surface/flags-wget.txt', () => flagList(wget)],
  ...packages
    .filter(({ isLibrary }) => isLibrary)
    .map(({ name, folder }) => [`tools/checks/surface/${name}.txt`, () => declarationsOf(folder)]),
  ...packages.map((each) => [relative(root, join(each.folder, 'README.md')), () => readmeOf(each)]),
])('%s is up to date', async (path, generate) => {
  await expect(generate()).toMatchFileSnapshot(join(root, path));
});
