import type { CookieJar } from '@nget/http-core';
import type { CookieSettings, Surroundings } from '../types.js';

export interface CookieStore extends CookieJar {
  /** Writes the files. Rejects with an AggregateError that has an InputError for each that failed. */
  save(): Promise<void>;
}

/** The cookie library loads with the first file or the first cookie, so a client that meets neither pays nothing. */
export async function openCookies(
  { load = [], jar, save = [], classic, browser, domains }: CookieSettings = {},
  around: Surroundings = {},
): Promise<CookieStore> {
  const needsFiles = browser || jar || load.length > 0 || save.length > 0;
  const files = needsFiles
    ? new (await import('./files.js')).CookieFiles(save, around, classic, domains)
    : undefined;
  if (browser) await files?.loadBrowser(browser);
  for (const path of load) await files?.load(path);
  if (jar) await files?.loadJar(jar);
  let memory = files?.jar;
  return {
    headerFor: (url: URL): string | undefined => memory?.headerFor(url),
    scriptHeaderFor: (url: URL): string | undefined => memory?.headerFor(url, true),
    async store(url: URL, setCookies: readonly string[]): Promise<void> {
      if (!memory) {
        const { MemoryJar } = await import('./jar.js');
        memory ??= new MemoryJar(classic);
      }
      memory.store(url, setCookies);
    },
    save: async (): Promise<void> => files?.save(),
  };
}
