// Scripts grep and cut these lines, so they have the shape that Wget gives them.
import { resolve, sep } from 'node:path';
import type { CrawlEvent } from '@nget/crawler';
import type { DownloadResult } from '@nget/downloader';
import type { ResponseHead } from '@nget/http-core';
import { isFtp } from '@nget/http-core/internal';
import type { Options } from '../options/table.js';
import { formatBitRate, formatFile } from './format.js';
import { hintFor } from './hints.js';
import type { ReporterOptions } from './index.js';
import { printable, quoted, withoutLogins } from './printable.js';
import { headLine } from './response-heads.js';
import type { Listener, Print } from './types.js';
import { type Attempt, AWAITING, addressOf, connected, wordsFor } from './wget-failures.js';
import { decimalSeconds, elapsed, now, rate, shortSize } from './wget-numbers.js';

type Failure = NonNullable<DownloadResult['error']>;

export class WgetLog implements Listener {
  readonly #print: Print;
  readonly #options: ReporterOptions;
  readonly #asked: Options;
  readonly #cwd: string;
  readonly #quoted: (text: string) => string;
  readonly #attempts = new Map<number, Attempt>();
  /** For the jobs that were tried again, the number of the present try. */
  readonly #tries = new Map<number, number>();
  readonly #broken: string[] = [];
  readonly #startedAt = performance.now();
  readonly #total = { urls: 0, files: 0, bytes: 0, ms: 0 };
  #finishedAt = this.#startedAt;
  #converted: string | undefined;
  /** The origin whose last response left its connection open. */
  #keptAlive: string | undefined;

  constructor(print: Print, options: ReporterOptions, asked: Options, cwd: string) {
    this.#print = print;
    this.#options = options;
    this.#asked = asked;
    this.#cwd = cwd;
    this.#quoted = (text) => quoted(text, options.env);
  }

  onEvent(event: CrawlEvent): void {
    if (event.type === 'request') this.#onRequest(event.id, new URL(event.url));
    else if (event.type === 'response') this.#onResponse(event.id, event.head);
    else if (event.type === 'start') this.#onStart(event.id, event.file, event.total, event.offset);
    else if (event.type === 'retry') {
      const { id, code = 'OTHER', reason, size = 0 } = event;
      this.#explain(id, { code, message: reason }, size, 'Retrying.\n');
      this.#tries.set(id, (this.#tries.get(id) ?? 1) + 1);
      this.#attempts.delete(id);
    } else if (event.type === 'finish') this.#onFinish(event.id, event.result);
    else if (event.type === 'notice' || event.type === 'failure')
      this.#brief(`wget: ${printable(event.message)}`);
    else if (event.type === 'crawled' && (event.converted > 0 || this.#asked.convertLinks))
      this.#converted = `${event.converted} files in ${decimalSeconds(performance.now() - this.#finishedAt)}`;
  }

  close(): void {
    const { spider, crawl } = this.#options;
    const { urls, files, bytes, ms } = this.#total;
    const { length } = this.#broken;
    if (spider && crawl && length === 0) this.#brief('Found no broken links.\n');
    if (spider && crawl && length > 0)
      this.#brief(`Found ${length} broken link${length > 1 ? 's' : ''}.\n\n${this.#broken.join('\n')}\n`);
    const { recursive, pageRequisites, inputFile } = this.#asked;
    if (files > 0 && (urls > 1 || recursive || pageRequisites || inputFile)) {
      this.#brief(
        `FINISHED --${now()}--\nTotal wall clock time: ${elapsed(performance.now() - this.#startedAt)}`,
      );
      this.#brief(
        `Downloaded: ${files} files, ${shortSize(bytes)} in ${elapsed(ms)} (${this.#speed(bytes, ms)})`,
      );
    }
    if (this.#converted) this.#detail(`Converted links in ${this.#converted} seconds.`);
  }

  #isRobots(url: URL): boolean {
    return Boolean(this.#asked.recursive || this.#asked.pageRequisites) && url.pathname === '/robots.txt';
  }

  #onRequest(id: number, url: URL): void {
    const last = this.#attempts.get(id)?.head;
    const challenge = last?.status === 401 && last.headers.get('www-authenticate');
    const tries = this.#tries.get(id);
    this.#attempts.set(id, { url });
    if (challenge) return void this.#brief(`Authentication selected: ${headLine(challenge)}`);
    if (this.#isRobots(url)) this.#detail('Loading robots.txt; please ignore errors.');
    else if (this.#options.spider && !isFtp(url))
      this.#detail('Spider mode enabled. Check if remote file exists.');
    this.#detail(
      `--${now()}--  ${tries ? `(try:${String(tries).padStart(2)})  ` : ''}${printable(url.href)}`,
    );
  }

  #onResponse(id: number, head: ResponseHead): void {
    const { url, status, statusText, headers, lines } = head;
    const { serverResponse } = this.#options;
    this.#attempts.set(id, { url, head });
    const way =
      this.#keptAlive === url.origin ? `Reusing existing connection to ${addressOf(url)}.\n` : connected(url);
    if (isFtp(url)) this.#detail(connected(url).trimEnd());
    else this.#detail(`${way}${AWAITING}${serverResponse ? '' : `${status} ${printable(statusText)}`}`);
    const persistence = headers.get('connection') ?? (lines[0]?.startsWith('HTTP/1.0') ? 'close' : '');
    this.#keptAlive = /close/i.test(persistence) || this.#asked.noHttpKeepAlive ? undefined : url.origin;
    if (serverResponse) this.#print(lines.map((line) => `  ${headLine(line)}`).join('\n'));
    const location = status >= 300 && status < 400 && headers.get('location');
    if (location) this.#detail(`Location: ${headLine(withoutLogins(location))} [following]`);
    // The lack of one is no failure, so no result tells of it.
    if (status >= 400 && this.#isRobots(url)) this.#refused(url.href, head, false);
  }

  #length(head: ResponseHead | undefined, total: number | undefined, offset: number = 0): void {
    const type = head?.headers.get('content-type')?.replace(/;.*/s, '');
    const note = head && isFtp(head.url) ? ' (unauthoritative)' : type ? ` [${printable(type)}]` : '';
    const amount = (bytes: number): string => (bytes < 1024 ? `${bytes}` : `${bytes} (${shortSize(bytes)})`);
    const rest = total && offset ? `, ${amount(total - offset)} remaining` : '';
    this.#detail(`Length: ${total === undefined ? 'unspecified' : amount(total)}${rest}${note}`);
  }

  #onStart(id: number, file: string | undefined, total: number | undefined, offset: number): void {
    const attempt = this.#attempts.get(id);
    const overFtp = attempt && isFtp(attempt.url);
    if (attempt) attempt.body = { since: performance.now(), offset, total };
    if (file && overFtp) this.#detail(`           => ${this.#quoted(this.#name(file))}`);
    this.#length(attempt?.head, total, offset);
    if (file && !overFtp)
      this.#detail(`Saving to: ${this.#quoted(file === '-' ? 'STDOUT' : this.#name(file))}`);
  }

  #onFinish(id: number, result: DownloadResult): void {
    const { outcome, file, size, received, durationMs, status, error } = result;
    const url = printable(result.finalUrl ?? result.url);
    // Under --delete-after no file is made, but scripts still look for a name.
    const shown = file
      ? this.#name(file)
      : `${url.replace(/\?.*/, '').replace(/.*\//, '') || 'index.html'}.tmp`;
    const name = this.#quoted(shown);
    const head = this.#attempts.get(id)?.head;
    const length = head?.headers.get('content-length');
    const overFtp = url.startsWith('ftp');
    this.#total.urls++;
    this.#finishedAt = performance.now();
    if (error) this.#onFailure(id, result, error);
    else if (outcome === 'skipped' && file) this.#detail(`File ${name} already there; not retrieving.\n`);
    else if (outcome === 'unchanged' && (status === 206 || status === 416))
      this.#detail('\n    The file is already fully retrieved; nothing to do.\n');
    else if (outcome === 'unchanged' && status === 200) {
      this.#length(head, length ? Number(length) : undefined);
      this.#detail(`Server file no newer than local file ${name} -- not retrieving.\n`);
    } else if (outcome === 'unchanged' && overFtp)
      this.#detail(`Remote file no newer than local file ${name} -- not retrieving.`);
    else if (outcome === 'unchanged')
      this.#detail(`File ${name} not modified on server. Omitting download.\n`);
    else if (outcome === 'checked' && this.#options.spider) {
      const isPage = !this.#options.crawl && /html/i.test(head?.headers.get('content-type') ?? 'html');
      const more = isPage
        ? ' and could contain further links,\nbut recursion is disabled -- not retrieving'
        : '';
      this.#length(head, length ? Number(length) : undefined);
      this.#either(
        `Remote file exists${more}.\n`,
        `${now()} URL: ${url} ${status} ${printable(head?.statusText ?? '')}`,
      );
    } else if (outcome !== 'skipped' && !(outcome === 'checked' && overFtp)) {
      const amount = length && !overFtp ? `[${size}/${size}]` : `[${size}]`;
      const where = file === '-' ? 'written to stdout' : `${name} saved`;
      const short = `${now()} URL:${overFtp ? ' ' : ''}${url} ${amount} -> "${shown}" [${this.#tries.get(id) ?? 1}]`;
      this.#either(`${now()} (${this.#speed(received, durationMs)}) - ${where} ${amount}\n`, short);
      this.#total.files++;
      this.#total.bytes += received;
      this.#total.ms += durationMs;
    }
    this.#attempts.delete(id);
    this.#tries.delete(id);
  }

  #onFailure(id: number, result: DownloadResult, error: Failure): void {
    const { url, size } = result;
    const { code } = error;
    if (code === 'ABORTED' || code === 'OUTPUT_CLOSED') return;
    const head = this.#attempts.get(id)?.head;
    const { retryConnrefused, retryOnHttpError = [] } = this.#asked;
    const wasRetriable =
      code === 'HTTP_STATUS'
        ? [504, ...retryOnHttpError].includes(head?.status ?? 0)
        : code === 'TIMEOUT' ||
          code === 'CONNECTION_LOST' ||
          (code === 'CONNECTION_REFUSED' && retryConnrefused);
    if (code === 'HTTP_STATUS') this.#broken.push(printable(url));
    if (code === 'HTTP_STATUS' && head && !isFtp(head.url) && !wasRetriable)
      this.#refused(head.url.href, head, this.#options.spider);
    else this.#explain(id, error, size, wasRetriable ? 'Giving up.\n' : '', url);
    // Wget too follows a refused certificate with advice.
    if (code.startsWith('TLS_')) this.#brief(`${hintFor(result)}`);
  }

  #refused(url: string, { status, statusText }: ResponseHead, asLink: boolean | undefined): void {
    const text = asLink
      ? 'Remote file does not exist -- broken link!!!'
      : `${now()} ERROR ${status}: ${printable(statusText)}.`;
    this.#either(`${text}\n`, `${printable(url)}:\n${text}`);
  }

  /** `failedUrl` is given if no try follows. */
  #explain(id: number, error: Failure, size: number, next: string, failedUrl?: string): void {
    const attempt = this.#attempts.get(id);
    const { since = 0, offset = 0 } = attempt?.body ?? {};
    const speed = this.#speed(Math.max(0, size - offset), performance.now() - since);
    const { maxRedirect } = this.#asked;
    const words = attempt && wordsFor(error, attempt, { size, speed, maxRedirect, quoted: this.#quoted });
    const own = `wget: ${printable(error.message)}`;
    if (error.code !== 'HTTP_STATUS') this.#keptAlive = undefined;
    if (words?.[1]) this.#either(words.join('') + (next && `\n${next}`), words[1]);
    else if (words || (next && error.code === 'HTTP_STATUS')) {
      this.#detail((words?.[0] ?? '') + next);
      if (failedUrl && this.#options.verbosity === 'brief') this.#print(`${printable(failedUrl)}:\n${own}`);
    } else if (failedUrl) this.#either(`${own}\n${next}`, `${printable(failedUrl)}:\n${own}`);
    else this.#detail(`${own}\n${next}`);
  }

  /** Wget repeats `-O` and `-P` as they were typed. */
  #name(file: string): string {
    const { outputDocument, directoryPrefix = '.' } = this.#asked;
    if (file === '-') return file;
    if (outputDocument && resolve(this.#cwd, outputDocument) === file) return printable(outputDocument);
    const folder = resolve(this.#cwd, directoryPrefix);
    if (directoryPrefix === '.' || !file.startsWith(folder + sep)) return formatFile(file);
    return printable(directoryPrefix.replace(/\/+$/, '') + file.slice(folder.length));
  }

  #speed(bytes: number, ms: number): string {
    return this.#options.bits
      ? formatBitRate((bytes * 1000) / Math.max(ms, 1))
      : `${rate(bytes, ms).join(' ')}B/s`;
  }

  #detail(text: string): void {
    if (this.#options.verbosity === 'normal') this.#print(text);
  }

  #brief(text: string): void {
    if (this.#options.verbosity !== 'quiet') this.#print(text);
  }

  #either(detailed: string, short: string): void {
    this.#brief(this.#options.verbosity === 'normal' ? detailed : short);
  }
}
