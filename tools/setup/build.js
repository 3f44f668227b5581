// Compiles every package to dist/, and bundles the command into apps/nget/bundle/.
import { rmSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { build } from 'rolldown';
import { packageFolders, root, runTool } from './workspace.js';

const folders = packageFolders(['packages', 'apps']);
const bundle = join(root, 'apps/nget/bundle');
for (const output of [bundle, ...folders.map((folder) => join(folder, 'dist'))]) {
  rmSync(output, { recursive: true, force: true });
}

// Types are checked once for the whole workspace, by `npm run typecheck`.
for (const folder of folders) {
  if (runTool('tsc', ['--noCheck', '-p', relative(root, folder)], 'inherit') !== 0) process.exit(1);
}

await build({
  cwd: root,
  input: {
    cli: 'apps/nget/src/cli.ts',
    'range-worker': 'packages/downloader/src/range-worker.ts',
    'scan-worker': 'packages/crawler/src/scan-worker.ts',
  },
  platform: 'node',
  // These find a worker or a binary by path, which bundling would break.
  external: ['piscina', '@napi-rs/xattr'],
  // Bundling reshapes es-module-lexer's asm.js, and V8 would print a warning that it is no longer valid.
  plugins: [
    {
      name: 'plain-asm',
      transform: (code, id) => (id.endsWith('.asm.js') ? code.replace('"use asm";', '') : null),
    },
  ],
  resolve: { conditionNames: ['@nget/source', 'node', 'import', 'require', 'default'] },
  // CommonJS starts faster than ESM; each dynamic import becomes a chunk that loads when first used.
  output: { dir: bundle, format: 'cjs', dynamicImportInCjs: false, comments: { legal: true, jsdoc: false } },
});
writeFileSync(join(bundle, 'package.json'), '{ "type": "commonjs" }\n');
