import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { basename, join, posix } from 'node:path';
import { checkPackage, createPackageFromTarballData } from '@arethetypeswrong/core';
import { serve } from '@nget/test-server';
import { publint } from 'publint';
import { beforeAll, describe, expect, test } from 'vitest';
import { needsOf } from '../src/readmes.js';
import { packages, root } from '../src/workspace.js';
import { env, npm, project, run, scratch } from './support.js';
import { clusterTest, entriesTest, libraries, programTest, smokeTest } from './uses.js';

const { version } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
const tarballOf = (stem) => join(scratch, 'packs', `${stem}-${version}.tgz`);
const stems = ['nget', ...packages.map(({ name }) => `nget-${name}`)];

beforeAll(async () => {
  await run(scratch, 'npm', ['--prefix', root, 'run', 'pack:all', '--', 'packs']);
}, 600_000);

function installLine(name) {
  const readme = readFileSync(join(packages.find((each) => each.name === name).folder, 'README.md'), 'utf8');
  return /^```sh\n(npm install .*?)\n```/ms.exec(readme)[1];
}

/** Runs the README's line as written. The registry of the scope has nothing, so no sibling can come from one. */
async function installByReadme(cwd, name) {
  const registry = await serve({});
  const settings = [`@nget:registry=${registry.origin}`, 'prefer-offline=true', 'audit=false', 'fund=false'];
  writeFileSync(join(cwd, '.npmrc'), settings.join('\n'));
  await run(cwd, 'sh', ['-c', installLine(name)]);
  return readdirSync(join(cwd, 'node_modules/@nget'));
}

test.each(stems)('the tarball of %s is whole, and passes publint and are-the-types-wrong', async (stem) => {
  const bytes = new Uint8Array(readFileSync(tarballOf(stem)));
  expect((await publint({ pack: { tarball: bytes.buffer }, level: 'warning' })).messages).toEqual([]);

  const packed = createPackageFromTarballData(bytes);
  const top = `/node_modules/${packed.packageName}`;
  const files = packed.listFiles();
  const manifest = JSON.parse(packed.readFile(`${top}/package.json`));
  expect(files).toEqual(expect.arrayContaining([`${top}/README.md`, `${top}/LICENSE`]));

  const links = files
    .filter((path) => path.endsWith('.md'))
    .flatMap((path) => {
      const prose = packed.readFile(path).replace(/^```.*?^```|`[^`\n]*`/gms, '');
      return [...prose.matchAll(/\]\((?!https?:|#)([^)#]+)/g)].map(([, to]) => posix.join(path, '..', to));
    });
  expect(links.filter((link) => !files.includes(link))).toEqual([]);

  // What lets one install stand for many: no file, even a late or a declaration one, leans on a neighbour's dependency.
  const { dependencies, optionalDependencies, peerDependenciesMeta } = manifest;
  const declared = { ...dependencies, ...optionalDependencies, ...peerDependenciesMeta };
  const imported = files
    .filter((path) => path.includes('/dist/'))
    .flatMap((path) => [
      ...packed
        .readFile(path)
        .matchAll(/(?:\bfrom |\bimport[( ])["']((?:@[\w-]+\/)?\w[\w.:-]*)[\w/.-]*["'][;)]/g),
    ])
    .map(([, name]) => name);
  expect(imported.filter((name) => !isBuiltin(name) && !(name in declared))).toEqual([]);

  if (!manifest.exports) return;
  const entrypoints = stem === 'nget' ? ['.', ...libraries.map((name) => `./${name}`)] : undefined;
  const { types, problems } = await checkPackage(packed, { entrypoints });
  expect(types).toEqual({ kind: 'included' });
  // Every supported Node reads `exports`, and can require an ES module.
  const applies = ({ kind, resolutionKind, resolutionOption }) =>
    kind !== 'CJSResolvesToESM' && (resolutionKind ?? resolutionOption) !== 'node10';
  expect(problems.filter(applies)).toEqual([]);
});

describe("the line in a package's README", () => {
  test.each(packages)('names the tarballs that $name needs', async ({ name }) => {
    const cwd = project(`words-${name}`);
    const words = await run(cwd, 'sh', ['-c', installLine(name).replace('npm install', 'echo')]);
    expect(words.trim().split(' ')).toEqual(
      needsOf(name).map((each) => `../packs/${basename(tarballOf(`nget-${each}`))}`),
    );
  });

  test('installs the cookie converter with no HTTP code', async () => {
    const cwd = project('converter');
    expect(await installByReadme(cwd, 'convert-cookiefile')).not.toContain('http-core');
    writeFileSync(join(cwd, 'cookies.txt'), 'example.test\tFALSE\t/\tFALSE\t0\tsid\tv\n');
    const command = 'node_modules/.bin/nget-convert-cookiefile';
    expect(await run(cwd, command, ['--in', 'cookies.txt', '--out', '-'])).toContain('"sid"');
    expect(await run(cwd, command, ['--version'])).toBe(`${version}\n`);
  });

  test('installs the others, which work together', async () => {
    const cwd = project('all');
    expect(await installByReadme(cwd, 'cluster')).toEqual(needsOf('cluster').sort());
    for (const name of ['cli', ...libraries])
      if (!existsSync(join(cwd, 'node_modules/@nget', name))) await installByReadme(cwd, name);
    await entriesTest(cwd, '@nget/', ['cli', ...libraries]);
    await programTest(cwd, '@nget/');
    expect(await run(cwd, 'node_modules/.bin/nget', ['--version'])).toContain(version);
  });
});

describe("the root's tarball, installed globally,", () => {
  const prefix = join(scratch, 'global');
  const bin = join(prefix, 'bin');
  beforeAll(() => npm(scratch, 'install', '--global', '--prefix', prefix, tarballOf('nget')), 600_000);

  test('gives both commands and the man page', async () => {
    await smokeTest(bin);
    expect(existsSync(join(prefix, 'lib/node_modules/nget/apps/nget/man/nget.1'))).toBe(true);
  });

  test('gives each package, and says what nget/cluster lacks', async () => {
    // A project here finds lib/node_modules as it would its own.
    const cwd = project('global/lib/user');
    await programTest(cwd, 'nget/');
    const advice = await run(cwd, 'node', [
      '-e',
      "import('nget/cluster').catch((e) => console.log(e.message))",
    ]);
    const wanted = /Run "npm install (.*)"/.exec(advice)[1].split(' ');
    await npm(scratch, 'install', '--global', '--prefix', prefix, ...wanted);
    await entriesTest(cwd, 'nget/', libraries);
  });

  test('says how to add --cluster, and that works', () =>
    clusterTest(bin, scratch, '--global', '--prefix', prefix));

  test.runIf(process.getuid?.() === 0)('works for a user who is not root', () =>
    smokeTest(bin, ['setpriv', '--reuid=65534', '--regid=65534', '--clear-groups']),
  );

  test('works on Node 24', async () => {
    const name = `node-${process.platform}-${process.arch}`;
    const folder = project('node-24');
    await npm(folder, 'install', `${name}@24`);
    const path = `${join(folder, 'node_modules', name, 'bin')}:${env.PATH}`;
    expect(await run(folder, 'node', ['--version'], { PATH: path })).toMatch(/^v24\./);
    await smokeTest(bin, [], path);
  });
});
