import { existsSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { replaceFile } from '@nget/downloader/internal';
import { readFailure, writeFailure } from '../input/source.js';
import { dialectOf } from '../options/dialects/index.js';
import { HstsPolicies } from '../setup/hsts-policies.js';
import type { Plug, Run } from './feature.js';

export function open({ options, context: { cwd, env }, report, hooks }: Run): Plug | undefined {
  const { hstsName } = dialectOf(options);
  const name = options.hstsFile ?? (hstsName && env.HOME && join(env.HOME, hstsName));
  if (!name) return undefined;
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
  hooks.hsts = store;
  return { close: save };
}
