// Publishes every package, every app and the root: release.js REGISTRY [NPM-PUBLISH-FLAGS...]
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { packInto } from './tarballs.js';
import { root, runTool } from './workspace.js';

const [registry = '', ...flags] = process.argv.slice(2);
const folder = mkdtempSync(join(tmpdir(), 'nget-release-'));
try {
  // No default, because a publication cannot be taken back.
  if (!/^https?:\/\//.test(registry)) throw new Error('name the registry, as in "npm run release -- URL"');
  if (readdirSync(join(root, '.changeset')).some((file) => file.endsWith('.md')))
    throw new Error('changesets are pending. Run "npm run pnpm -- changeset version" first');
  // A registry that the user has set for the scope would outrank --registry.
  const where = [`--registry=${registry}`, `--@nget:registry=${registry}`];
  for (const { name, version, path } of packInto(folder)) {
    const id = `${name}@${version}`;
    if (runTool('npm', ['view', id, 'version', ...where, '--fetch-retries=0'], 'ignore') === 0)
      console.log(`= ${id} is there already`);
    else if (
      runTool(
        'npm',
        ['publish', path, '--access=public', '--loglevel=warn', ...where, ...flags],
        'inherit',
      ) !== 0
    )
      throw new Error(`${id} was not published. The same command goes on from there`);
  }
} catch (error) {
  console.error(`release: ${/** @type {Error} */ (error).message}.`);
  process.exitCode = 1;
} finally {
  rmSync(folder, { recursive: true, force: true });
}
