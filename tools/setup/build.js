// Compiles every package to dist/, and bundles the command into apps/nget/bundle/.
import { rmSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join, relative } from 'node:path';
import { bundle, copyTypes } from './bundle.js';
import { packageFolders, root, startTool } from './workspace.js';

const waiting = packageFolders(['packages', 'apps']);

/**
 * Each package compiles from its siblings' sources, so any order will do.
 * @returns {Promise<void>}
 */
async function compile() {
  for (let folder = waiting.pop(); folder; folder = waiting.pop()) {
    rmSync(join(folder, 'dist'), { recursive: true, force: true });
    // Types are checked once for the whole workspace, by `npm run typecheck`.
    if ((await startTool('tsc', ['--noCheck', '-p', relative(root, folder)])) !== 0) process.exit(1);
  }
}

await Promise.all([...Array.from({ length: availableParallelism() }, compile), bundle()]);
copyTypes();
