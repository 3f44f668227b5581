import type { TlsSettings } from '@nget/http-core';
import type { KeyFiles, Surroundings } from './types.js';

export { type CookieStore, openCookies } from './cookies/store.js';
export { InputError } from './errors.js';
export { type HstsFile, openHsts } from './hsts-file.js';
export { readNetrc } from './netrc-file.js';
export { chooseProxies, type ProxyChoice } from './proxies.js';
export type { CookieOutput, CookieSettings, KeyFiles, Surroundings } from './types.js';

/** Reads and checks certificates and keys, so that a fault shows before any request. */
export async function readKeyFiles(files: KeyFiles, around: Surroundings = {}): Promise<TlsSettings> {
  return (await import('./key-files.js')).readKeyFiles(files, around);
}
