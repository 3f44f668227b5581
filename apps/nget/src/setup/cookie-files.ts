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
import type { RunContext, RunEvent } from '../context.js';
import { readSource, reasonOf, sourceName } from '../input/source.js';
import { InputError, usageError } from '../input-error.js';
import type { Options } from '../options/table.js';
import type { MemoryJar } from './cookie-jar.js';

/** A file that the user asked to have written. */
interface Output {
  path: string;
  keepSession: boolean;
  plainHttpOnly: boolean;
}

async function readCookieFile(path: string, context: RunContext): Promise<CookieFile> {
  try {
    const file = await readCookies(readSource(path, context));
    if (file.cookies.length > 0 || file.problems.length === 0) return file;
    throw new CookieFileError(`${file.problems[0]}; no cookie could be read`);
  } catch (error) {
    throw error instanceof CookieFileError ? usageError(`${sourceName(path)}: ${error.message}`) : error;
  }
}

/** The cookie files of one run. */
export class CookieFiles {
  readonly #context: RunContext;
  readonly #report: (event: RunEvent) => void;
  readonly #outputs: Output[] = [];
  /** By real path, the regular files that were read. They are edited rather than replaced. */
  readonly #loaded = new Map<string, CookieFile>();
  readonly #stdinTaken: boolean;
  #jarPath: string | undefined;

  constructor(options: Options, context: RunContext, report: (event: RunEvent) => void) {
    const { saveCookies, cookieJar, keepSessionCookies: keepSession = false } = options;
    this.#context = context;
    this.#report = report;
    this.#stdinTaken = [options.headers, ...(options.inputFile ?? [])].includes('-');
    if (saveCookies) this.#outputs.push({ path: saveCookies, keepSession, plainHttpOnly: true });
    if (cookieJar) this.#outputs.push({ path: cookieJar, keepSession: true, plainHttpOnly: false });
  }

  /** A missing file is fine if the run is going to write it, as on the first run of a script. */
  async load(path: string, openJar: () => Promise<MemoryJar>): Promise<void> {
    if (path === '-' && this.#stdinTaken)
      throw usageError('standard input can be read only once: give the cookies as a file');
    if (this.#isMissing(path) && this.#isOutput(path)) return;
    const file = await readCookieFile(path, this.#context);
    for (const problem of file.problems)
      this.#report({ type: 'notice', message: `${sourceName(path)}: ${problem}` });
    const jar = await openJar();
    for (const cookie of file.cookies) jar.add(cookie);
    if (this.#isRegular(path)) this.#loaded.set(this.#real(path), file);
  }

  /** Like `load`, but a file that is JSON, blank or missing is written back. */
  async loadJar(path: string, openJar: () => Promise<MemoryJar>): Promise<void> {
    if (this.#isMissing(path) && !this.#isOutput(path)) {
      this.#report({ type: 'notice', message: `${path} does not exist; starting a new cookie jar` });
      this.#jarPath = path;
      return;
    }
    await this.load(path, openJar);
    const file = this.#loaded.get(this.#real(path));
    if (file && file.format !== 'netscape' && !this.#isOutput(path)) this.#jarPath = path;
  }

  async save(jar: MemoryJar | undefined): Promise<void> {
    const received = jar?.received() ?? [];
    const path = this.#jarPath;
    if (path && (received.length > 0 || this.#isMissing(path))) {
      await this.#write(path, async () => updateCookies((await this.#current(path)) ?? '{}', received));
    }
    for (const output of this.#outputs) await this.#write(output.path, () => this.#textFor(output, jar));
  }

  async #textFor({ path, keepSession, plainHttpOnly }: Output, jar: MemoryJar | undefined): Promise<string> {
    const all = jar?.all() ?? [];
    const loaded = this.#loaded.get(this.#real(path));
    const content = loaded?.format && (await this.#current(path));
    // A JSON file that was loaded is a jar, and jars keep their session cookies.
    const isJar = content && loaded.format !== 'netscape';
    const unwanted = ({ expires }: Cookie): boolean => expires === undefined && !keepSession && !isJar;
    if (!content) {
      const now = Date.now();
      const cookies = all.filter((cookie) => !unwanted(cookie) && !isExpired(cookie, now));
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

  async #write(path: string, textOf: () => Promise<string>): Promise<void> {
    try {
      const text = await textOf();
      if (path === '-' || path === '/dev/stdout') this.#context.stdout.write(encodeBytes(text));
      else await writeCookieFile(resolve(this.#context.cwd, path), text);
    } catch (error) {
      const message = `cannot save cookies to ${path}: ${reasonOf(error)}`;
      this.#report({ type: 'rejected', error: new InputError('FILE_IO', message) });
    }
  }

  #real(path: string): string {
    const full = resolve(this.#context.cwd, path);
    return this.#isRegular(path) ? realpathSync(full) : full;
  }

  #isMissing(path: string): boolean {
    return path !== '-' && !existsSync(resolve(this.#context.cwd, path));
  }

  #isRegular(path: string): boolean {
    if (path === '-' || path === '/dev/stdin' || this.#isMissing(path)) return false;
    return statSync(resolve(this.#context.cwd, path)).isFile();
  }

  #isOutput(path: string): boolean {
    return this.#outputs.some((output) => this.#real(output.path) === this.#real(path));
  }
}
