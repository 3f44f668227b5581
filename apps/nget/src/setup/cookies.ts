import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import type { CookieJar } from '@nget/http-core';
import type { RunContext, RunEvent } from '../context.js';
import { dialectOf } from '../options/dialects/index.js';
import type { Options } from '../options/table.js';
import type { MemoryJar } from './cookie-jar.js';

export interface Cookies {
  jar?: CookieJar;
  /** Writes the cookie files. Called once, when the run ends or is interrupted. */
  save(): Promise<void>;
}

export async function openCookies(
  options: Options,
  context: RunContext,
  report: (event: RunEvent) => void,
): Promise<Cookies> {
  let save = async (): Promise<void> => {};
  if (options.noCookies) return { save };

  let memory: MemoryJar | undefined;
  async function openMemory(): Promise<MemoryJar> {
    const { MemoryJar } = await import('./cookie-jar.js');
    memory ??= new MemoryJar();
    return memory;
  }

  const { saveCookies, cookieJar, cookie = [] } = options;
  const jarFile = options.loadCookies === 'true' ? undefined : options.loadCookies;
  const readOnly = cookie.filter((text) => text !== '' && !text.includes('='));
  if (jarFile || saveCookies || cookieJar || readOnly.length > 0) {
    const { CookieFiles } = await import('./cookie-files.js');
    const files = new CookieFiles(options, context, report);
    for (const path of readOnly) await files.load(path, openMemory);
    if (jarFile && dialectOf(options).cookieFiles === 'written back')
      await files.loadJar(jarFile, openMemory);
    else if (jarFile && existsSync(resolve(context.cwd, jarFile))) await files.load(jarFile, openMemory);
    else if (jarFile) report({ type: 'notice', message: `there is no cookie file ${jarFile}` });
    save = (): Promise<void> => files.save(memory);
  }

  const jar: CookieJar = {
    headerFor: (url: URL): string | undefined => memory?.headerFor(url),
    store: async (url: URL, setCookies: readonly string[]): Promise<void> =>
      (memory ?? (await openMemory())).store(url, setCookies),
  };
  return { jar, save };
}
