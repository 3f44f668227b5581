// Bundles the commands and the library into apps/nget/bundle/, with V8's compiled code beside each file.
import { copyFileSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, relative, sep } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { build } from 'rolldown';
import { writeNotices } from './notices.js';
import { packageFolders, root } from './workspace.js';

const folder = join(root, 'apps/nget/bundle');

/**
 * Edits to dependencies: which files, what in them, and what takes its place.
 * @type {[RegExp, string, string][]}
 */
const EDITS = [
  // Bundling reshapes es-module-lexer's asm.js, and V8 would print a warning that it is no longer valid.
  [/\.asm\.js$/, '"use asm";', ''],
  // undici is handed a socket that speaks HTTP/1.1. These would load Node's HTTP, HTTP/2, TLS and crypto.
  [/undici.lib.dispatcher.client\.js$/, "require('./client-h2.js')", 'undefined'],
  [/undici.lib.dispatcher.client\.js$/, "require('node:http')", '{ maxHeaderSize: 16384 }'],
  [/undici.lib.core.util\.js$/, "require('node:http')", '{}'],
  // Request bodies reach it as iterables, never as the forms of fetch().
  [/undici.lib.dispatcher.client-h1\.js$/, "require('../web/fetch/body.js')", '{}'],
];

/**
 * @param {string} code
 * @param {string} id
 * @returns {string | null}
 */
export function edit(code, id) {
  const edits = EDITS.filter(([file]) => file.test(id));
  const missing = edits.find(([, from]) => !code.includes(from));
  if (missing) throw new Error(`${id} no longer holds ${missing[1]}`);
  return edits.length === 0 ? null : edits.reduce((text, [, from, to]) => text.replace(from, to), code);
}

/** @returns {void} */
function cacheCode() {
  const { compile } = createRequire(import.meta.url)('../../apps/nget/bin/load.js');
  for (const name of readdirSync(folder).filter((file) => file.endsWith('.js'))) {
    // Every function, and not only those that loading runs. The cache records the flags that stand when it is made.
    setFlagsFromString('--no-lazy');
    const script = compile(name);
    setFlagsFromString('--lazy');
    writeFileSync(join(folder, `${name}.v8`), script.createCachedData());
  }
}

/**
 * The bundle is installed without the packages, so it carries their declarations.
 * @returns {void}
 */
export function copyTypes() {
  const types = join(folder, 'types');
  for (const source of [...packageFolders(['packages']), join(root, 'apps/nget')]) {
    if (source === join(root, 'packages/cluster')) continue;
    const own = join(
      types,
      JSON.parse(readFileSync(join(source, 'package.json'), 'utf8')).name.slice('@nget/'.length),
    );
    for (const name of readdirSync(join(source, 'dist'), { recursive: true, encoding: 'utf8' })) {
      if (!name.endsWith('.d.ts')) continue;
      const target = join(own, name);
      const up = relative(dirname(target), types).replaceAll(sep, '/');
      const text = readFileSync(join(source, 'dist', name), 'utf8');
      mkdirSync(dirname(target), { recursive: true });
      writeFileSync(
        target,
        text.replace(
          /["']@nget\/([\w-]+)(\/\w+)?["']/g,
          (_, name, entry = '/index') => `'${up}/${name}${entry}.js'`,
        ),
      );
    }
  }
}

/** @returns {Promise<void>} */
export async function bundle() {
  rmSync(folder, { recursive: true, force: true });
  const bundled = await build({
    cwd: root,
    input: {
      cli: 'apps/nget/src/cli.ts',
      index: 'apps/nget/src/index.ts',
      'convert-cookiefile': 'apps/nget-convert-cookiefile/src/cli.ts',
      'range-worker': 'packages/downloader/src/range-worker.ts',
      'scan-worker': 'packages/crawler/src/scan-worker.ts',
    },
    platform: 'node',
    // @nget/cluster is an optional install. The others find a worker or a binary by path, which bundling would break.
    external: ['piscina', 'lightningcss', 'playwright-core', '@napi-rs/xattr', '@nget/cluster'],
    plugins: [{ name: 'edits', transform: edit }],
    resolve: { conditionNames: ['@nget/source', 'node', 'import', 'require', 'default'] },
    // CommonJS starts faster than ESM; each dynamic import becomes a chunk that loads when first used.
    output: {
      dir: folder,
      format: 'cjs',
      dynamicImportInCjs: false,
      comments: { legal: true, jsdoc: false },
    },
  });
  writeFileSync(join(folder, 'package.json'), '{ "type": "commonjs" }\n');
  // SQLite looks for its WebAssembly beside the file that holds its code.
  const sqlite = createRequire(join(root, 'packages/browser-cookies/package.json')).resolve(
    'node-sqlite3-wasm',
  );
  copyFileSync(sqlite.replace(/js$/, 'wasm'), join(folder, 'node-sqlite3-wasm.wasm'));
  writeNotices(folder, bundled);
  cacheCode();
}
