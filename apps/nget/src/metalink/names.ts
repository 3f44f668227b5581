import { fitName, safeName } from '@nget/filename-policy';
import { dialectOf } from '../options/dialects/index.js';
import type { Options } from '../options/table.js';

export interface DocumentOrigin {
  /** The document's own file name. */
  name: string;
  remote: boolean;
}

export function trustsNames({ remote }: DocumentOrigin, options: Options): boolean {
  return Boolean(options.trustServerNames) || (!remote && dialectOf(options).metalinkNames === 'natural');
}

export function trustedPath(name: string, options: Options): string[] {
  const segments = name.split('/').slice(options.noDirectories ? -1 : 0);
  return segments.map((segment) => safeName(segment, { restrict: options.restrictFileNames }));
}

/** The name of a file when it comes from the document's own. `index` counts from 0. */
export function standInName(
  { name }: DocumentOrigin,
  index: number,
  count: number,
  options: Options,
): string {
  const stem = /^(.+)\.(meta4|metalink)$/i.exec(name)?.[1];
  const natural = count === 1 && dialectOf(options).metalinkNames === 'natural';
  return natural && stem ? safeName(stem) : fitName(name, `.#${index + 1}`);
}
