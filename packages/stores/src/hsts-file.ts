import {
  accessSync,
  constants,
  existsSync,
  mkdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, resolve } from 'node:path';
import type { HstsStore } from '@nget/http-core';
import { HstsPolicies } from './hsts.js';
import { readFailure, writeFailure } from './source.js';
import type { Surroundings } from './types.js';

export interface HstsFile extends HstsStore {
  /** Adds what was learnt to what the file holds by now. */
  save(): void;
}

/** Other runs read the file at any time, so it changes in one step. A device is left alone. */
function replace(path: string, textOf: () => string): void {
  const real = existsSync(path) ? realpathSync(path) : path;
  const stats = statSync(real, { throwIfNoEntry: false });
  if (stats && !stats.isFile()) return;
  if (stats) accessSync(real, constants.W_OK);
  else mkdirSync(dirname(real), { recursive: true });
  const temporary = `${real}.${Math.random().toString(36).slice(2)}.tmp`;
  try {
    writeFileSync(temporary, textOf(), { flag: 'wx', mode: stats?.mode });
    renameSync(temporary, real);
  } finally {
    rmSync(temporary, { force: true });
  }
}

/** Opens a file in Wget's format. One that cannot be read or written gets a notice, and stops nothing. */
export function openHsts(name: string, { cwd = '', onNotice }: Surroundings = {}): HstsFile {
  const path = resolve(cwd, name);
  const read = (): string => (existsSync(path) ? readFileSync(path, 'latin1') : '');
  let text = '';
  try {
    text = read();
  } catch (error) {
    onNotice?.(readFailure(name, error).message);
  }
  const policies = new HstsPolicies(text);
  return Object.assign(policies, {
    save(): void {
      try {
        if (policies.changed) replace(path, () => policies.merged(read()));
      } catch (error) {
        onNotice?.(writeFailure(path, error).message);
      }
    },
  });
}
