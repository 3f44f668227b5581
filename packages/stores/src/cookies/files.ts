import { existsSync, realpathSync, statSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import {
  type Cookie,
  type CookieFile,
  CookieFileError,
  encodeBytes,
  formatCookies,
  isExpired,
  readCookies,
  updateCookies,
  writeCookieFile,
} from '@nget/cookie-jar-convert';
import { isEditable, MissingDomainError } from '@nget/cookie-jar-convert/internal';
import { InputError, usageError } from '../errors.js';
import { readFailure, readSource, reasonOf, sourceName } from '../source.js';
import type { CookieOutput, CookieSettings, Surroundings } from '../types.js';
import { MemoryJar } from './jar.js';

/** Fails with an InputError, also if there are problems and no cookies. */
async function usable<T extends Omit<CookieFile, 'format'>>(
  name: string,
  reading: Promise<T>,
  around: Surroundings,
): Promise<T> {
  try {
    const found = await reading;
    if (found.cookies.length === 0 && found.problems.length > 0)
      throw new CookieFileError(`${found.problems[0]}; no cookie could be read`);
    for (const problem of found.problems) around.onNotice?.(`${name}: ${problem}`);
    return found;
  } catch (error) {
    const hint =
      error instanceof MissingDomainError ? `; give one with ${around.labels?.domains ?? 'domains'}` : '';
    if (error instanceof CookieFileError) throw usageError(`${name}: ${error.message}${hint}`);
    const { path } = error as NodeJS.ErrnoException;
    throw path ? readFailure(path, error) : error;
  }
}

/** The cookie files of one run. */
export class CookieFiles {
  readonly jar: MemoryJar;
  readonly #around: Surroundings;
  readonly #outputs: readonly CookieOutput[];
  /** By real path, the regular files that were read. They are edited rather than replaced. */
  readonly #loaded = new Map<string, CookieFile>();
  readonly #domains: readonly string[];
  #jarPath: string | undefined;

  constructor(
    outputs: readonly CookieOutput[],
    around: Surroundings,
    classic?: boolean,
    domains: readonly string[] = [],
  ) {
    this.#domains = domains;
    this.jar = new MemoryJar(classic);
    this.#outputs = outputs;
    this.#around = around;
  }

  /** SQLite loads only here. */
  async loadBrowser({ source, env, platform }: NonNullable<CookieSettings['browser']>): Promise<void> {
    const { readBrowserCookies } = await import('@nget/browser-cookies');
    const { cwd, signal } = this.#around;
    const reading = readBrowserCookies(source, { env, platform, cwd, signal, domains: this.#domains });
    const { cookies, profile } = await usable(source, reading, this.#around);
    if (cookies.length === 0) this.#noteEmpty(profile);
    for (const cookie of cookies) this.jar.add(cookie);
  }

  #noteEmpty(name: string): void {
    const scope = this.#domains.length > 0 ? ` for ${this.#domains.join(', ')}` : '';
    this.#around.onNotice?.(`${name} holds no cookies${scope}`);
  }

  /** A missing file is fine if the run is going to write it, as on the first run of a script. */
  async load(path: string): Promise<void> {
    if (this.#isMissing(path) && this.#isOutput(path)) return;
    const reading = readCookies(readSource(path, this.#around), { domains: this.#domains });
    const file = await usable(sourceName(path), reading, this.#around);
    if (!isEditable(file) && this.#isRegular(path) && this.#isOutput(path))
      throw usageError(`${path} has a format that is only read; save the cookies to another file`);
    if (file.cookies.length === 0 && this.#domains.length > 0) this.#noteEmpty(sourceName(path));
    for (const cookie of file.cookies) this.jar.add(cookie);
    if (this.#isRegular(path) && isEditable(file)) this.#loaded.set(this.#real(path), file);
  }

  /** Like `load`, but a file that is JSON, blank or missing is written back. */
  async loadJar(path: string): Promise<void> {
    if (this.#isMissing(path) && !this.#isOutput(path)) {
      this.#around.onNotice?.(`${path} does not exist; starting a new cookie jar`);
      this.#jarPath = path;
      return;
    }
    await this.load(path);
    const file = this.#loaded.get(this.#real(path));
    if (file && file.format !== 'netscape' && !this.#isOutput(path)) this.#jarPath = path;
  }

  /** Tries every file, and then throws an AggregateError of those that failed. */
  async save(): Promise<void> {
    const failures: InputError[] = [];
    const write = async (path: string, textOf: () => Promise<string>): Promise<void> => {
      try {
        const text = await textOf();
        const { stdout } = this.#around;
        if (stdout && (path === '-' || path === '/dev/stdout')) stdout.write(encodeBytes(text));
        else await writeCookieFile(this.#full(path), text);
      } catch (error) {
        failures.push(new InputError('FILE_IO', `cannot save cookies to ${path}: ${reasonOf(error)}`));
      }
    };
    const received = this.jar.received();
    const path = this.#jarPath;
    if (path && (received.length > 0 || this.#isMissing(path)))
      await write(path, async () => updateCookies((await this.#current(path)) ?? '{}', received));
    for (const output of this.#outputs) await write(output.path, () => this.#textFor(output));
    if (failures.length > 0) throw new AggregateError(failures, failures[0]?.message);
  }

  async #textFor({ path, keepSession, plainHttpOnly }: CookieOutput): Promise<string> {
    const all = this.jar.all();
    const loaded = this.#loaded.get(this.#real(path));
    const content = loaded?.format && (await this.#current(path));
    // A JSON file that was loaded is a jar, and jars keep their session cookies.
    const isJar = content && loaded.format !== 'netscape';
    const unwanted = ({ expires }: Cookie): boolean => expires === undefined && !keepSession && !isJar;
    if (!content) {
      const now = Date.now();
      const cookies = all.filter((cookie) => !unwanted(cookie) && !isExpired(cookie, now));
      if (this.jar.classic) cookies.reverse();
      return formatCookies(cookies, /\.json$/i.test(path) ? 'nget' : 'netscape', { plainHttpOnly });
    }
    const own = new Set(loaded.cookies);
    const changes = all.flatMap((cookie) => {
      if (unwanted(cookie)) return { ...cookie, expires: 0 };
      return own.has(cookie) ? [] : cookie;
    });
    return updateCookies(content, changes, { plainHttpOnly });
  }

  /** Read again, so as to keep what another program wrote during the run. Undefined if blank or missing. */
  async #current(path: string): Promise<Buffer | undefined> {
    if (this.#isMissing(path)) return undefined;
    const content = await readFile(this.#real(path));
    return /[^\s\0\xef\xbb\xbf\xfe\xff]/.test(content.toString('latin1')) ? content : undefined;
  }

  #full(path: string): string {
    return resolve(this.#around.cwd ?? '', path);
  }

  #real(path: string): string {
    return this.#isRegular(path) ? realpathSync(this.#full(path)) : this.#full(path);
  }

  #isMissing(path: string): boolean {
    return path !== '-' && !existsSync(this.#full(path));
  }

  #isRegular(path: string): boolean {
    return (
      path !== '-' && path !== '/dev/stdin' && !this.#isMissing(path) && statSync(this.#full(path)).isFile()
    );
  }

  #isOutput(path: string): boolean {
    return this.#outputs.some((output) => this.#real(output.path) === this.#real(path));
  }
}
