import type { Job } from '@nget/downloader';
import { readUrl, spelled } from '@nget/http-core/internal';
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

/** The help of --input-file states this limit. */
const MAX_LINE_BYTES = 64 * 1024;
const BARE_URL = /^https?:[!-~]+$/;
/** A column heading such as `URL` or `Download link`. */
const TITLE = /^[\p{L}_-]+(?: [\p{L}_-]+)?$/u;
/** As in `a.zip,name.zip`. URLs may hold both signs, so this is only cause for a notice. */
const CSV_ROW = /^[^?]*\.\w+"?[,;][^=]*$/;

/** Spreadsheets put quotes around a cell, and double those inside it. */
function unquote(cell: string): string {
  const text = cell.trim();
  const quoted = text.length > 1 && text.startsWith('"') && text.endsWith('"');
  return quoted ? text.slice(1, -1).replaceAll('""', '"') : text;
}

/** The cells of a row; none for a blank row or a comment. */
function cellsOf(line: string): string[] {
  if (BARE_URL.test(line)) return [line];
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

function jobOf([written = '', output = '']: string[], base: string | undefined): Job | InputError {
  const resolved = written && base && readUrl(written, base);
  const address = resolved ? spelled(resolved) : written;
  if (address === '') return new InputError('BAD_URL', 'the first column holds no URL');
  if (isStrayText(address)) return badUrl(address, 'if it is a host, put http:// in front');
  if (/[\x00-\x1f]/.test(output)) return new InputError('BAD_URL', 'the file name holds a control character');
  const url = parseUrl(address);
  return url instanceof InputError ? url : { url, output: output || undefined };
}

/** Streams a list whose rows are: URL, then optionally a file name and comments, between tabs. */
export async function* jobsOfLines(
  name: string,
  chunks: Chunks,
  { context: { signal }, report }: JobRun,
  base: string | undefined,
  charset: Charset | undefined,
): AsyncGenerator<Iterable<Job>> {
  let rows = 0;
  let warned = false;
  let warnedOfCsv = false;

  function reject(number: number, reason: string, text: string = ''): void {
    report({
      type: 'rejected',
      text,
      error: new InputError('BAD_URL', `${name}, line ${number}: ${reason}`),
    });
  }

  // Lazy, so that a bad line is reported in its turn.
  function* jobsIn(lines: Line[]): Generator<Job> {
    for (const { number, text, guessed } of lines) {
      if (signal?.aborted) return;
      if (text === undefined) {
        rows++;
        reject(number, `longer than the limit of ${MAX_LINE_BYTES} bytes`);
        continue;
      }
      const cells = cellsOf(text);
      const [first] = cells;
      if (first === undefined) continue;
      if (rows++ === 0 && !base && TITLE.test(first) && isStrayText(first)) {
        report({ type: 'notice', message: `${name}, line ${number}: skipped the title row "${first}"` });
        continue;
      }
      if (guessed && !warned && /[^ -~]/.test(cells.slice(0, 2).join())) {
        warned = true;
        report({ type: 'notice', message: guessNotice(name, number) });
      }
      if (!warnedOfCsv && cells.length === 1 && CSV_ROW.test(first)) {
        warnedOfCsv = true;
        const message = `${name}, line ${number}: read as one URL; only tabs separate columns, not commas or semicolons`;
        report({ type: 'notice', message });
      }
      const job = jobOf(cells, base);
      if (job instanceof InputError) reject(number, job.message, first);
      else yield job;
    }
  }

  for await (const lines of decodeLines(chunks, MAX_LINE_BYTES, charset)) {
    yield jobsIn(lines);
    if (signal?.aborted) return;
  }
  if (rows === 0) report({ type: 'notice', message: `${name} holds no URLs` });
}
