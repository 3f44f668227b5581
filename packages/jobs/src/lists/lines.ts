import type { Job } from '@nget/downloader';
import { readUrl, spelled, withoutCredentials } from '@nget/http-core/internal';
import {
  type Charset,
  type Chunks,
  decodeLines,
  guessNotice,
  InputError,
  type Line,
} from '@nget/stores/internal';
import type { JobRun } from '../types.js';
import { badUrl, parseUrl } from '../url.js';
import { applyOption, type Entry, placed } from './entry.js';
import { csvSeparator, foreignCause, startsMarkup } from './foreign.js';
import { withPauses } from './pauses.js';

/** The help of --input-file states this limit. */
const MAX_LINE_BYTES = 64 * 1024;
/** It has no comma or semicolon, and so is of no other format. */
const BARE_URL = /^https?:[!-+\--:<-~]+$/;
const OPTION = /^[ \t]+([a-z][\w-]*)[ \t]*=(.*)$/is;
const MIRROR = /^[a-z][a-z\d+.-]*:\/\/|^magnet:\?/i;
/** How long a URL from a pipe waits for options: longer once the list has shown that it has some. */
const PATIENCE_MS = { plain: 200, withOptions: 1000 };
/** A column heading such as `URL` or `Download link`. */
const TITLE = /^[\p{L}_-]+(?: [\p{L}_-]+)?$/u;
/** As in `a.zip,Annual report`. URLs may hold both signs, so this is only cause for a notice. */
const MAYBE_CSV = /^[^?]*\.\w+"?[,;][^=]*$/;

/** Spreadsheets put quotes around a cell, and double those inside it. */
function unquote(cell: string): string {
  const text = cell.trim();
  const quoted = text.length > 1 && text.startsWith('"') && text.endsWith('"');
  return quoted ? text.slice(1, -1).replaceAll('""', '"') : text;
}

/** The cells of a row; none for a blank row or a comment. */
function cellsOf(line: string): string[] {
  const cells = line.split('\t').map(unquote);
  const start = cells.findIndex((cell) => cell !== '');
  const first = cells[start];
  if (first === undefined || first.startsWith('#')) return [];
  // Tabs before a full URL are indentation. Before anything else they mean that the URL is missing.
  return first.includes('://') ? cells.slice(start) : cells;
}

/** A lone word is far more often stray text than the name of a host. */
function isStrayText(cell: string): boolean {
  return !/[./:]/.test(cell) && cell.toLowerCase() !== 'localhost';
}

function urlOf(written: string, base: string | undefined): URL | InputError {
  const resolved = written && base && readUrl(written, base);
  const address = resolved ? spelled(resolved) : written;
  if (address === '') return new InputError('BAD_URL', 'the first column holds no URL');
  return isStrayText(address) ? badUrl(address, 'if it is a host, put http:// in front') : parseUrl(address);
}

export interface LineSource {
  name: string;
  chunks: Chunks;
  /** `pipe`: the next line may be long in coming. `server`: its paths are not trusted. */
  kind: 'file' | 'pipe' | 'server';
  base: string | undefined;
  charset: Charset | undefined;
}

/** Turns lines into jobs. A job is held back until the next line shows that no more options follow. */
class ListReader {
  rows = 0;
  /** The rest is not worth reading. */
  ended = false;
  readonly #source: LineSource;
  readonly #run: JobRun;
  #entry: Entry | undefined;
  /** Why options have no entry to go to. None after a line that was reported itself. */
  #orphaned: string | undefined = 'it has no URL above it';
  #hasOptions = false;
  #separator: string | undefined;
  #warnedOfCharset = false;
  #warnedOfCsv = false;

  constructor(source: LineSource, run: JobRun) {
    this.#source = source;
    this.#run = run;
  }

  get patienceMs(): number | undefined {
    return this.#entry && PATIENCE_MS[this.#hasOptions ? 'withOptions' : 'plain'];
  }

  /** Lazy, so that a bad line is reported in its turn. */
  *jobsIn(lines: Line[]): Generator<Job> {
    const { signal } = this.#run.context;
    for (const line of lines) {
      if (signal?.aborted || this.ended) return;
      const { text } = line;
      const isBare = text !== undefined && BARE_URL.test(text);
      const cells = isBare ? [text] : text === undefined ? undefined : cellsOf(text);
      if (cells?.length === 0 || (!isBare && this.#takeOption(line))) continue;
      const job = this.#release();
      if (job) yield job;
      this.rows++;
      this.#orphaned = undefined;
      if (!cells) this.#reject(line.number, `longer than the limit of ${MAX_LINE_BYTES} bytes`);
      else if (isBare || this.#isOwnFormat(line, cells)) this.#open(line.number, cells);
    }
  }

  /** Gives up waiting for options. */
  flush(): Job[] {
    if (this.#entry)
      this.#orphaned = 'it came after the download had started; write a URL and its options at once';
    const job = this.#release();
    return job ? [job] : [];
  }

  #release(): Job | undefined {
    const entry = this.#entry;
    if (!entry) return undefined;
    this.#entry = undefined;
    const { settings } = this.#run;
    const confined = this.#source.kind === 'server';
    const job = placed(entry, { confined, naming: settings?.naming });
    return job instanceof InputError ? this.#reject(entry.line, job.message, shown(entry)) : job;
  }

  #open(line: number, cells: string[]): undefined {
    const first = cells[0] as string;
    const url = urlOf(first, this.#source.base);
    if (url instanceof InputError) return this.#reject(line, url.message, first);
    let mirrors: URL[] | undefined;
    let column = 1;
    for (; column < cells.length && MIRROR.test(cells[column] as string); column++) {
      const mirror = parseUrl(cells[column] as string);
      if (mirror instanceof URL && /^(?:https?|ftps?):$/.test(mirror.protocol))
        mirrors = [...(mirrors ?? []), mirror];
      else this.#notice(line, `the mirror in column ${column + 1} is left out: it is no HTTP or FTP URL`);
    }
    const output = cells[column] || undefined;
    if (output && /[\x00-\x1f]/.test(output))
      return this.#reject(line, 'the file name holds a control character', first);
    this.#entry = { job: mirrors ? { url, output, mirrors } : { url, output }, line };
  }

  /** Returns whether the line is an option. Its value is never shown, as it may be a password. */
  #takeOption({ number, text = '', guessed }: Line): boolean {
    const [, name, value = ''] = OPTION.exec(text) ?? [];
    if (!name) return false;
    this.#hasOptions = true;
    if (guessed) this.#warnOfCharset(number);
    const entry = this.#entry;
    try {
      if (!entry && this.#orphaned) this.#reject(number, `the option ${name} is not used: ${this.#orphaned}`);
      else if (entry && !applyOption(entry, name.toLowerCase(), value.trim()))
        this.#notice(
          number,
          `the option ${name} is not used: nget reads only aria2's out, dir, checksum and header`,
        );
    } catch (error) {
      if (!(error instanceof InputError && entry)) throw error;
      this.#entry = undefined;
      this.#reject(
        number,
        `bad ${name}: ${error.message}; the URL of line ${entry.line} is left out`,
        shown(entry),
      );
    }
    return true;
  }

  /** Reports a row that is a title, or of another format. */
  #isOwnFormat({ number, text = '', guessed }: Line, cells: string[]): boolean {
    const first = cells[0] as string;
    if (this.rows === 1) {
      this.ended = startsMarkup(text);
      this.#separator = csvSeparator(text.trim());
      if (this.#separator || (!this.#source.base && TITLE.test(first) && isStrayText(first))) {
        this.#notice(number, `skipped the title row "${first}"`);
        return false;
      }
    }
    const cause = foreignCause(text, this.#separator);
    if (cause) {
      this.#reject(number, cause);
      return false;
    }
    if (guessed && /[^ -~]/.test(cells.slice(0, 2).join())) this.#warnOfCharset(number);
    if (!this.#warnedOfCsv && cells.length === 1 && !text.includes('"') && MAYBE_CSV.test(first)) {
      this.#warnedOfCsv = true;
      this.#notice(number, 'read as one URL; only tabs separate columns, not commas or semicolons');
    }
    return true;
  }

  #warnOfCharset(number: number): void {
    if (!this.#warnedOfCharset)
      this.#run.report({ type: 'notice', message: guessNotice(this.#source.name, number) });
    this.#warnedOfCharset = true;
  }

  #notice(number: number, text: string): void {
    this.#run.report({ type: 'notice', message: `${this.#source.name}, line ${number}: ${text}` });
  }

  #reject(number: number, reason: string, text: string = ''): undefined {
    const error = new InputError('BAD_URL', `${this.#source.name}, line ${number}: ${reason}`);
    this.#run.report({ type: 'rejected', text, error });
  }
}

function shown({ job }: Entry): string {
  return withoutCredentials(job.url).href;
}

/**
 * Streams a list. A row holds a URL, then optionally mirrors, a file name and comments, between tabs.
 * Indented lines below it hold options, as aria2 writes them.
 */
export async function* jobsOfLines(source: LineSource, run: JobRun): AsyncGenerator<Iterable<Job>> {
  const reader = new ListReader(source, run);
  const batches = decodeLines(source.chunks, MAX_LINE_BYTES, source.charset);
  for await (const lines of source.kind === 'pipe' ? withPauses(batches, () => reader.patienceMs) : batches) {
    yield lines ? reader.jobsIn(lines) : reader.flush();
    if (run.context.signal?.aborted || reader.ended) return;
  }
  yield reader.flush();
  if (reader.rows === 0) run.report({ type: 'notice', message: `${source.name} holds no URLs` });
}
