// Node 20 runs no TypeScript, so the benchmark is bundled first.
import { fileURLToPath } from 'node:url';
import { build } from 'rolldown';

const at = (path) => fileURLToPath(new URL(path, import.meta.url));
const entry = process.argv[2] === 'cluster' ? 'cluster' : 'main';
await build({
  input: at(`src/${entry}.ts`),
  platform: 'node',
  external: ['vitest', 'playwright-core'],
  treeshake: { moduleSideEffects: false },
  output: { file: at('dist/main.js'), codeSplitting: false },
});
await import('./dist/main.js');
