// Packs @nget/cluster for an installed nget, into the folder that npm was started in.
// Its sibling packages are on no registry, so they are bundled into it.
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'rolldown';
import { edit } from './bundle.js';
import { writeNotices } from './notices.js';
import { root, runTool } from './workspace.js';

const source = join(root, 'packages/cluster');
const folder = join(source, 'bundle');
const destination = process.env.INIT_CWD ?? root;
const { name, version, description, license, engines, dependencies } = JSON.parse(
  readFileSync(join(source, 'package.json'), 'utf8'),
);
const external = Object.keys(dependencies).filter((each) => !each.startsWith('@nget/'));

rmSync(folder, { recursive: true, force: true });
const bundled = await build({
  cwd: root,
  input: join(source, 'src/index.ts'),
  platform: 'node',
  external,
  plugins: [{ name: 'edits', transform: edit }],
  resolve: { conditionNames: ['@nget/source', 'node', 'import', 'require', 'default'] },
  // Leaves out the parts of the siblings that only the coordinator's own nget runs.
  treeshake: { moduleSideEffects: (id) => id.includes('node_modules') },
  output: { dir: folder, format: 'cjs', dynamicImportInCjs: false, comments: { legal: true, jsdoc: false } },
});
writeNotices(folder, bundled);
const manifest = {
  name,
  version,
  description,
  license,
  engines,
  type: 'commonjs',
  main: 'index.js',
  dependencies: Object.fromEntries(external.map((each) => [each, dependencies[each]])),
};
writeFileSync(join(folder, 'package.json'), JSON.stringify(manifest, undefined, 2));

const flags = ['--pack-destination', destination, '--loglevel=error'];
process.exitCode = runTool('npm', ['pack', folder, ...flags], ['ignore', 'ignore', 'inherit']);
if (process.exitCode === 0) console.log(join(destination, `nget-cluster-${version}.tgz`));
