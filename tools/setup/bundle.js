// Bundles the commands into apps/nget/bundle/, with V8's compiled code beside each file, and the libraries into its lib/.
import { copyFileSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, relative, sep } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { build } from 'rolldown';
import { writeNotices } from './notices.js';
import { manifestOf, packageFolders, root } from './workspace.js';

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
 * @param {string} source a package's folder
 * @returns {string}
 */
function shortName(source) {
  return manifestOf(source).name.slice('@nget/'.length);
}

/**
 * The bundle is installed without the packages, so it carries their declarations.
 * @returns {void}
 */
export function copyTypes() {
  const types = join(folder, 'types');
  for (const source of [...packageFolders(['packages']), join(root, 'apps/nget')]) {
    const own = join(types, shortName(source));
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

/**
 * @param {string} dir
 * @param {Record<string, string>} entries
 * @param {string[]} optional what a user installs only to run a cluster
 * @param {import('rolldown').OutputOptions} [output]
 * @returns {Promise<import('rolldown').RolldownOutput>}
 */
function bundleInto(dir, entries, optional, output) {
  return build({
    cwd: root,
    input: {
      ...entries,
      'range-worker': 'packages/downloader/src/range-worker.ts',
      'scan-worker': 'packages/crawler/src/scan-worker.ts',
    },
    platform: 'node',
    // The root's dependencies find a worker or a binary by path, which bundling would break.
    external: [...Object.keys(manifestOf(root).dependencies ?? {}), '@napi-rs/xattr', ...optional],
    plugins: [
      { name: 'edits', transform: edit },
      // The root is installed without the apps' manifests, so a bundle reads the version from its own.
      {
        name: 'version',
        transform: {
          filter: { id: /apps.nget[\w-]*.src./, code: "'../package.json'" },
          handler: (code) => code.replaceAll("'../package.json'", "'./package.json'"),
        },
      },
    ],
    resolve: { conditionNames: ['@nget/source', 'node', 'import', 'require', 'default'] },
    // CommonJS starts faster than ESM; each dynamic import becomes a chunk that loads when first used.
    output: {
      dir,
      format: 'cjs',
      dynamicImportInCjs: false,
      comments: { legal: true, jsdoc: false },
      ...output,
    },
  });
}

/**
 * `nget` and each `nget/NAME`, in one bundle so that they share their classes. It is apart from the commands', whose
 * chunks every further entry would split.
 * @returns {Promise<import('rolldown').RolldownOutput>}
 */
function bundleLibraries() {
  const entries = packageFolders(['packages']).map((source) => [
    `${shortName(source)}.entry`,
    join(source, 'src/index.ts'),
  ]);
  const redis = Object.entries(manifestOf(join(root, 'packages/cluster')).dependencies ?? {}).filter(
    ([name]) => !name.startsWith('@nget/'),
  );
  const names = redis.map(([name]) => name);
  const wanted = redis.map(([name, range]) => `${name}@${/\d+/.exec(range)}`).join(' ');
  const advice = `nget/cluster needs its Redis libraries, which are optional. Run "npm install ${wanted}"`;
  const check = `try { for (const name of ${JSON.stringify(names)}) require.resolve(name); } catch (cause) {
  throw Object.assign(new Error(${JSON.stringify(advice)}, { cause }), { code: cause.code });
}`;
  return bundleInto(
    join(folder, 'lib'),
    { index: 'apps/nget/src/index.ts', ...Object.fromEntries(entries) },
    [...names, '@nget/cluster'],
    { intro: ({ name }) => (name === 'cluster.entry' ? check : '') },
  );
}

/** @returns {Promise<void>} */
export async function bundle() {
  rmSync(folder, { recursive: true, force: true });
  const commands = {
    cli: 'apps/nget/src/cli.ts',
    'convert-cookiefile': 'apps/nget-convert-cookiefile/src/cli.ts',
  };
  const bundles = await Promise.all([bundleInto(folder, commands, ['@nget/cluster']), bundleLibraries()]);
  const { version } = manifestOf(join(root, 'apps/nget'));
  const sqlite = createRequire(join(root, 'packages/browser-cookies/package.json')).resolve(
    'node-sqlite3-wasm',
  );
  for (const each of [folder, join(folder, 'lib')]) {
    writeFileSync(join(each, 'package.json'), `${JSON.stringify({ type: 'commonjs', version })}\n`);
    // SQLite looks for its WebAssembly beside the file that holds its code.
    copyFileSync(sqlite.replace(/js$/, 'wasm'), join(each, 'node-sqlite3-wasm.wasm'));
  }
  writeNotices(folder, ...bundles);
  cacheCode();
}
