import { createRequire } from 'node:module';
import { dirname, resolve } from 'node:path';
import { compileFunction } from 'node:vm';
import { messageOf, usageError } from './errors.js';
import { readText } from './source.js';
import type { Surroundings } from './types.js';

const MAX_FILE_BYTES = 64 * 1024 * 1024;
const MODULE_SCOPE = ['exports', 'require', 'module', '__filename', '__dirname'];

interface PluginModule {
  change_filename?: unknown;
  default?: PluginModule;
}

/** require() alone would take a CommonJS file for an ES module in any project of `"type": "module"`. */
function evaluate(source: string, filename: string): PluginModule | undefined {
  const require = createRequire(filename);
  let body: ReturnType<typeof compileFunction>;
  try {
    body = compileFunction(source, MODULE_SCOPE, { filename });
  } catch {
    // An ES module, or a syntax error that require() will name.
    return require(filename);
  }
  const module = { exports: {} };
  body.call(module.exports, module.exports, require, module, filename, dirname(filename));
  return module.exports;
}

/** Runs the user's module, and resolves to its `change_filename` with the results checked. */
export async function loadRenamer(
  path: string,
  around: Surroundings,
): Promise<(name: string) => string | undefined> {
  const source = await readText(path, around, MAX_FILE_BYTES);
  let exported: PluginModule | undefined;
  try {
    exported = evaluate(source, resolve(around.cwd ?? '', path));
  } catch (error) {
    throw usageError(`cannot load the plugins in ${path}: ${messageOf(error).split('\n')[0]}`);
  }
  const plugins = exported?.default ?? exported;
  const hook = plugins?.change_filename;
  if (typeof hook !== 'function') throw usageError(`${path} exports no change_filename function`);

  return (name: string): string | undefined => {
    let changed: unknown;
    try {
      changed = hook.call(plugins, name);
    } catch (error) {
      throw new Error(`change_filename in ${path} failed: ${messageOf(error)}`, { cause: error });
    }
    if (!changed) return undefined;
    if (typeof changed === 'string') return changed;
    if (changed instanceof Promise) changed.catch((): void => {});
    throw new Error(`change_filename in ${path} must return a string or nothing, and cannot be async`);
  };
}
