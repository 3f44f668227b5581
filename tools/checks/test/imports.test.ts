import { join } from 'node:path';
import { readTree } from '@nget/test-server';
import { expect, test } from 'vitest';
import { circlesIn } from '../src/circles.js';
import { packages, root } from '../src/workspace.js';

/** A package imports only from the rows below its own. Those not named are leaves. */
const LAYERS = [
  ['cli', 'convert-cookiefile'],
  ['cluster', 'curl-transfers', 'jobs', 'replay', 'render', 'single-file'],
  ['crawler'],
  ['downloader'],
  ['ftp-core', 'metalink', 'stores', 'warc'],
  ['browser-cookies'],
];
const layerOf = (name) => [...LAYERS, [name]].findIndex((layer) => layer.includes(name));
const sourcesOf = (folder) => Object.entries(readTree(join(folder, 'src'), 'utf8'));

test.each(packages)(
  '$name imports only the lower packages that it declares, by their entries',
  ({ name, folder, siblings }) => {
    const texts = sourcesOf(folder).map(([, text]) => text);
    const imported = new Set(
      texts.flatMap((text) => text.match(/(?<=(?:from |import\()'@nget\/)[^']+?(?=(?:\/internal)?')/g) ?? []),
    );
    expect([...imported].sort()).toEqual(siblings.toSorted());
    expect(siblings.filter((sibling) => layerOf(sibling) <= layerOf(name))).toEqual([]);
  },
);

test.each(packages.filter(({ name }) => layerOf(name) > 0))(
  '$name never prints, exits, or reads its surroundings',
  ({ folder }) => {
    const meddling = /\bconsole\.\w+\(|\bprocess\.(exit|argv|env|stdout|stderr|stdin)\b/;
    expect(
      sourcesOf(folder)
        .filter(([, text]) => meddling.test(text))
        .map(([path]) => path),
    ).toEqual([]);
  },
);

const tools = ['bench', 'checks', 'test-server'].map((name) => ({ name, folder: join(root, 'tools', name) }));

// Between packages, the layers rule circles out.
test.each([...packages, ...tools])('the files of $name import each other in no circle', ({ folder }) => {
  expect(circlesIn(Object.fromEntries(sourcesOf(folder)))).toEqual([]);
});

test('a circle is found through types, re-exports and late imports', () => {
  const sources = {
    'a.ts': "import type {\n  B,\n} from './in/b.js';\nimport './d.js';",
    'in/b.ts': "export * from './c.js';\nimport '../d.js';",
    'in/c.ts': "await import('../a.js');",
    'd.ts': '',
  };
  expect(circlesIn(sources)).toEqual(['a.ts > in/b.ts > in/c.ts > a.ts']);
});
