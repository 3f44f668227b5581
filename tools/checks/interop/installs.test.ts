import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, describe, test } from 'vitest';
import { root } from '../src/workspace.js';
import { npm, project, scratch } from './support.js';
import { entriesTest, libraries, programTest, smokeTest } from './uses.js';

// An install from git builds the whole workspace, so there is only one.
describe('the last commit, installed from git,', () => {
  beforeAll(async () => {
    const url = `git+${pathToFileURL(root).href.replace(/\/$/, '')}`;
    await npm(scratch, 'install', '--global', '--install-links', '--prefix', scratch, url);
  }, 900_000);

  test('gives both commands', () => smokeTest(join(scratch, 'bin')));

  test('gives download() and each package', async () => {
    // A project here finds lib/node_modules as it would its own.
    const cwd = project('lib/user');
    await entriesTest(
      cwd,
      'nget/',
      libraries.filter((name) => name !== 'cluster'),
    );
    await programTest(cwd, 'nget/');
  });
});
