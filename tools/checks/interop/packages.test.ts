import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { packages, root } from '../src/workspace.js';
import { npm, project, run, scratch, typeChecks } from './support.js';

const tool = (name) => join(root, 'tools/checks/node_modules/.bin', name);

describe('a packed package', () => {
  const tarballOf = (name) =>
    join(
      scratch,
      'packs',
      readdirSync(join(scratch, 'packs')).find((each) => new RegExp(`^nget-${name}-\\d`).test(each)),
    );
  const overrides = () =>
    Object.fromEntries(packages.map(({ name }) => [`@nget/${name}`, `file:${tarballOf(name)}`]));
  beforeAll(async () => {
    const filters = packages.flatMap(({ name }) => ['--filter', `@nget/${name}`]);
    await run(root, 'node', [
      'tools/setup/pnpm.js',
      ...filters,
      'pack',
      '--pack-destination',
      join(scratch, 'packs'),
    ]);
  }, 600_000);

  async function installedAlone(name) {
    const dependencies = { [`@nget/${name}`]: `file:${tarballOf(name)}` };
    const cwd = project(`only-${name}`, { dependencies, overrides: overrides() });
    await npm(cwd, 'install');
    return cwd;
  }

  test.each(packages.filter(({ isLibrary }) => isLibrary))(
    '$name works alone, by import and by require',
    async ({ name }) => {
      const cwd = await installedAlone(name);
      const script = `import('@nget/${name}').then((m) => console.log(Object.keys(m).length > 0, Object.keys(m).every((key) => m[key] === require('@nget/${name}')[key])))`;
      expect(await run(cwd, 'node', ['-e', script])).toBe('true true\n');
      await typeChecks(cwd, `import * as library from '@nget/${name}';\nObject.keys(library);`);
      await run(cwd, tool('publint'), ['run', '--strict', tarballOf(name)]);
      await run(cwd, tool('attw'), ['--profile', 'esm-only', '--no-definitely-typed', tarballOf(name)]);
    },
  );

  test('the cookie converter works alone, with no HTTP code', async () => {
    const cwd = await installedAlone('convert-cookiefile');
    writeFileSync(join(cwd, 'cookies.txt'), 'example.test\tFALSE\t/\tFALSE\t0\tsid\tv\n');
    expect(
      await run(cwd, 'node_modules/.bin/nget-convert-cookiefile', ['--in', 'cookies.txt', '--out', '-']),
    ).toContain('"sid"');
    expect(readdirSync(join(cwd, 'node_modules/@nget'))).toEqual([
      'browser-cookies',
      'convert-cookiefile',
      'cookie-jar-convert',
    ]);
  });
});
