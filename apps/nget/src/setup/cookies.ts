import type { CookieJar } from '@nget/http-core';
import type { RunContext, RunEvent } from '../context.js';
import { parseUrl } from '../input/url.js';
import { usageError } from '../input-error.js';
import type { Options } from '../options/table.js';
import type { MemoryJar } from './cookie-jar.js';

export interface Cookies {
  jar?: CookieJar;
  /** Writes the cookie files. Called once, when the run ends or is interrupted. */
  save(): Promise<void>;
}

/** The header that `--cookie NAME=VALUE` asks for, by origin. */
function typedCookies({ cookie = [], url = [], inputFile = [] }: Options): Map<string, string> {
  const pairs = cookie.filter((text) => text.includes('='));
  if (pairs.length === 0) return new Map();
  if (inputFile.length > 0) {
    throw usageError('--cookie NAME=VALUE does not apply to --input-file; use --header "Cookie: NAME=VALUE"');
  }
  const header = Buffer.from(pairs.join('; ')).toString('latin1');
  const urls = url.map((text) => parseUrl(text)).filter((parsed) => parsed instanceof URL);
  return new Map(urls.map(({ origin }) => [origin, header]));
}

export async function openCookies(
  options: Options,
  context: RunContext,
  report: (event: RunEvent) => void,
): Promise<Cookies> {
  let save = async (): Promise<void> => {};
  if (options.noCookies) return { save };
  const typed = typedCookies(options);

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
    if (jarFile) await files.loadJar(jarFile, openMemory);
    save = (): Promise<void> => files.save(memory);
  }

  const jar: CookieJar = {
    headerFor: (url: URL): string | undefined =>
      [typed.get(url.origin), memory?.headerFor(url)].filter(Boolean).join('; ') || undefined,
    store: async (url: URL, setCookies: readonly string[]): Promise<void> =>
      (memory ?? (await openMemory())).store(url, setCookies),
  };
  return { jar, save };
}
