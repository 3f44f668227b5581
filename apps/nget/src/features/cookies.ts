import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { dialectOf } from '../options/dialects/index.js';
import type { MemoryJar } from '../setup/cookie-jar.js';
import type { Plug, Run } from './feature.js';

export async function open({ options, context, report, hooks }: Run): Promise<Plug> {
  let save = async (): Promise<void> => {};
  let memory: MemoryJar | undefined;
  async function openMemory(): Promise<MemoryJar> {
    const { MemoryJar } = await import('../setup/cookie-jar.js');
    memory ??= new MemoryJar();
    return memory;
  }

  const { saveCookies, cookieJar, cookie = [] } = options;
  const jarFile = options.loadCookies === 'true' ? undefined : options.loadCookies;
  const readOnly = cookie.filter((text) => text !== '' && !text.includes('='));
  if (jarFile || saveCookies || cookieJar || readOnly.length > 0) {
    const { CookieFiles } = await import('../setup/cookie-files.js');
    const files = new CookieFiles(options, context, report);
    for (const path of readOnly) await files.load(path, openMemory);
    if (jarFile && dialectOf(options).cookieFiles === 'written back')
      await files.loadJar(jarFile, openMemory);
    else if (jarFile && existsSync(resolve(context.cwd, jarFile))) await files.load(jarFile, openMemory);
    else if (jarFile) report({ type: 'notice', message: `there is no cookie file ${jarFile}` });
    save = (): Promise<void> => files.save(memory);
  }

  hooks.cookies = {
    headerFor: (url: URL): string | undefined => memory?.headerFor(url),
    store: async (url: URL, setCookies: readonly string[]): Promise<void> =>
      (memory ?? (await openMemory())).store(url, setCookies),
  };
  return { close: (ran) => (ran ? save() : undefined) };
}
