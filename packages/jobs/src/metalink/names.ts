import { fitName, safeName } from '@nget/filename-policy';
import type { MetalinkRun } from './documents.js';

export interface DocumentOrigin {
  /** The document's own file name. */
  name: string;
  remote: boolean;
}

/** Whether a path is absolute, starts at a home folder, or has a `.` or `..` segment. */
export function isUnsafePath(path: string): boolean {
  return /^(?:~?[\\/]|[a-z]:)|(?:^|[\\/])\.\.?(?:[\\/]|$)/i.test(path);
}

export function trustsNames({ remote }: DocumentOrigin, { naming, options }: MetalinkRun): boolean {
  return Boolean(naming.trustServerNames) || (!remote && !options.numbered);
}

export function trustedPath(name: string, { naming, options }: MetalinkRun): string[] {
  const segments = name.split('/').slice(options.flat ? -1 : 0);
  return segments.map((segment) => safeName(segment, naming));
}

/** The name of a file when it comes from the document's own. `index` counts from 0. */
export function standInName(
  { name }: DocumentOrigin,
  index: number,
  count: number,
  { options, naming }: MetalinkRun,
): string {
  const stem = /^(.+)\.(meta4|metalink)$/i.exec(name)?.[1];
  const natural = count === 1 && !options.numbered;
  return natural && stem ? safeName(stem, { platform: naming.platform }) : fitName(name, `.#${index + 1}`);
}
