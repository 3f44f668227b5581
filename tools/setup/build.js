// Compiles every package to dist/, and bundles the command into apps/nget/bundle/.
import { rmSync } from 'node:fs';
import { join, relative } from 'node:path';
import { bundle } from './bundle.js';
import { packageFolders, root, runTool } from './workspace.js';

const folders = packageFolders(['packages', 'apps']);
for (const folder of folders) rmSync(join(folder, 'dist'), { recursive: true, force: true });

// Types are checked once for the whole workspace, by `npm run typecheck`.
for (const folder of folders) {
  if (runTool('tsc', ['--noCheck', '-p', relative(root, folder)], 'inherit') !== 0) process.exit(1);
}

await bundle();
