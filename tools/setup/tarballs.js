// The tarballs that `pack:all` writes and `release` publishes.
import { mkdirSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { ensureBuilt } from './ensure.js';
import { manifestOf, packageFolders, root, runPnpm } from './workspace.js';

/** @typedef {{ name: string, version: string, path: string }} Tarball */

/** @returns {ReturnType<typeof manifestOf>[]} each package after those that it needs, and the root last */
function inOrder() {
  const all = new Map(
    packageFolders(['packages', 'apps'])
      .map(manifestOf)
      .map((each) => [each.name, each]),
  );
  /** @type {(name: string) => ReturnType<typeof manifestOf>[]} */
  const withNeeds = (name) => {
    const manifest = all.get(name);
    return manifest ? [...Object.keys(manifest.dependencies ?? {}).flatMap(withNeeds), manifest] : [];
  };
  return [...new Set([...all.keys()].flatMap(withNeeds)), manifestOf(root)];
}

/**
 * @param {string} folder
 * @returns {Tarball[]}
 */
export function packInto(folder) {
  const tarballs = inOrder().map(({ name, version }) => ({
    name,
    version,
    path: join(folder, `${name.replace('@nget/', 'nget-')}-${version}.tgz`),
  }));
  mkdirSync(folder, { recursive: true });
  // The install lines of the READMEs match any version, so two would be mixed.
  const other = readdirSync(folder).find(
    (file) =>
      /^nget-.*\.tgz$/.test(file) && !tarballs.some(({ version }) => file.endsWith(`-${version}.tgz`)),
  );
  if (other) throw new Error(`${folder} holds ${other}, of another version. Choose another folder`);
  ensureBuilt();
  // pnpm, unlike npm, turns `workspace:*` into a version and applies `publishConfig`.
  const filters = tarballs.flatMap(({ name }) => ['--filter', name]);
  if (runPnpm([...filters, 'pack', '--pack-destination', folder], ['ignore', 'ignore', 'inherit']) !== 0)
    throw new Error(`pnpm could not pack into ${folder}. Check that it can be written to`);
  return tarballs;
}
