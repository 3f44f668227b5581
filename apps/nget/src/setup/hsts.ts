import { existsSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { replaceFile } from '@nget/downloader/internal';
import type { HstsStore } from '@nget/http-core';
import type { RunContext, RunEvent } from '../context.js';
import { readFailure, writeFailure } from '../input/source.js';
import { dialectOf } from '../options/dialects/index.js';
import type { Options } from '../options/table.js';
import { HstsPolicies } from './hsts-policies.js';

export interface Hsts {
  store?: HstsStore;
  /** Called once, when the run ends or is interrupted. */
  save(): void;
}

export function openHsts(
  options: Options,
  { cwd, env }: RunContext,
  report: (event: RunEvent) => void,
): Hsts {
  const { hstsName } = dialectOf(options);
  const name = options.hstsFile ?? (hstsName && env.HOME && join(env.HOME, hstsName));
  if (options.noHsts || !name) return { save: (): void => {} };
  const path = resolve(cwd, name);
  const read = (): string => (existsSync(path) ? readFileSync(path, 'latin1') : '');
  let store = new HstsPolicies('');
  try {
    store = new HstsPolicies(read());
  } catch (error) {
    report({ type: 'notice', message: readFailure(name, error).message });
  }
  function save(): void {
    try {
      if (!store.changed) return;
      const real = existsSync(path) ? realpathSync(path) : path;
      if (statSync(real, { throwIfNoEntry: false })?.isFile() !== false)
        replaceFile(real, Buffer.from(store.merged(read())), new Date());
    } catch (error) {
      report({ type: 'notice', message: writeFailure(path, error).message });
    }
  }
  return { store, save };
}
