// Scripts grep and cut these lines, so they have the shape that Wget gives them.
import type { CrawlEvent } from '@nget/crawler';
import type { DownloadResult } from '@nget/downloader';
import type { ResponseHead } from '@nget/http-core';
import { isFtp } from '@nget/http-core/internal';
import { formatBitRate, formatFile } from './format.js';
import { hintFor } from './hints.js';
import type { ReporterOptions } from './index.js';
import { printable, withoutLogins } from './printable.js';
import { headLine } from './response-heads.js';
import type { Listener, Print } from './types.js';

function now(): string {
  const local = new Date(Date.now() - new Date().getTimezoneOffset() * 60_000);
  return local.toISOString().slice(0, 19).replace('T', ' ');
}

function scaled(bytes: number, digits: (value: number) => number): [string, string] {
  const power = Math.min(4, Math.max(0, Math.floor(Math.log2(bytes) / 10)));
  const value = bytes / 1024 ** power;
  return [value.toFixed(power === 0 ? 0 : digits(value)), ['', 'K', 'M', 'G', 'T'][power] as string];
}

const shortSize = (bytes: number): string => scaled(bytes, (value) => (value < 10 ? 1 : 0)).join('');

export class WgetLog implements Listener {
  readonly #print: Print;
  readonly #options: ReporterOptions;
  readonly #quotes: readonly [string, string];
  readonly #heads = new Map<number, ResponseHead>();
  readonly #broken: string[] = [];
  readonly #startedAt = performance.now();
  readonly #total = { urls: 0, files: 0, bytes: 0, ms: 0 };

  constructor(print: Print, options: ReporterOptions) {
    const { LC_ALL, LC_CTYPE, LANG } = options.env;
    this.#print = print;
    this.#options = options;
    this.#quotes = /utf-?8/i.test(LC_ALL || LC_CTYPE || LANG || '') ? ['‘', '’'] : ["'", "'"];
  }

  onEvent(event: CrawlEvent): void {
    if (event.type === 'request') this.#onRequest(event.url);
    else if (event.type === 'response') this.#onResponse(event.id, event.head);
    else if (event.type === 'start') this.#onStart(event.id, event.file, event.total, event.offset);
    else if (event.type === 'retry') this.#detail(`${printable(event.reason)}\nRetrying.\n`);
    else if (event.type === 'finish') this.#onFinish(event.id, event.result);
    else if (event.type === 'notice' || event.type === 'failure')
      this.#brief(`wget: ${printable(event.message)}`);
    else if (event.type === 'crawled' && event.converted > 0)
      this.#brief(`Converted links in ${event.converted} files.`);
  }

  close(): void {
    const { spider, crawl } = this.#options;
    const { urls, files, bytes, ms } = this.#total;
    const { length } = this.#broken;
    if (spider && crawl && length === 0) this.#brief('Found no broken links.\n');
    if (spider && crawl && length > 0)
      this.#brief(`Found ${length} broken link${length > 1 ? 's' : ''}.\n\n${this.#broken.join('\n')}\n`);
    if (files === 0 || (urls < 2 && !crawl)) return;
    const seconds = (time: number): string => `${(time / 1000).toFixed(time < 10_000 ? 2 : 0)}s`;
    this.#brief(
      `FINISHED --${now()}--\nTotal wall clock time: ${seconds(performance.now() - this.#startedAt)}`,
    );
    this.#brief(
      `Downloaded: ${files} files, ${shortSize(bytes)} in ${seconds(ms)} (${this.#speed(bytes, ms)})`,
    );
  }

  #onRequest(url: string): void {
    if (this.#options.spider) this.#detail('Spider mode enabled. Check if remote file exists.');
    this.#detail(`--${now()}--  ${printable(url)}`);
  }

  #onResponse(id: number, head: ResponseHead): void {
    const { status, statusText, headers, lines } = head;
    const { serverResponse } = this.#options;
    this.#heads.set(id, head);
    if (!isFtp(head.url))
      this.#detail(
        `HTTP request sent, awaiting response... ${serverResponse ? '' : `${status} ${printable(statusText)}`}`,
      );
    if (serverResponse) this.#print(lines.map((line) => `  ${headLine(line)}`).join('\n'));
    const location = status >= 300 && status < 400 && headers.get('location');
    if (location) this.#detail(`Location: ${headLine(withoutLogins(location))} [following]`);
  }

  #length(id: number, total: number | undefined, offset: number = 0): void {
    const type = this.#heads.get(id)?.headers.get('content-type')?.replace(/;.*/s, '');
    const amount = (bytes: number): string => (bytes < 1024 ? `${bytes}` : `${bytes} (${shortSize(bytes)})`);
    const rest = total && offset ? `, ${amount(total - offset)} remaining` : '';
    this.#detail(
      `Length: ${total === undefined ? 'unspecified' : amount(total)}${rest}${type ? ` [${printable(type)}]` : ''}`,
    );
  }

  #onStart(id: number, file: string | undefined, total: number | undefined, offset: number): void {
    this.#length(id, total, offset);
    if (file) this.#detail(`Saving to: ${this.#quoted(file === '-' ? 'STDOUT' : formatFile(file))}\n`);
  }

  #onFinish(id: number, result: DownloadResult): void {
    const { outcome, file, size, received, durationMs, status } = result;
    const name = this.#quoted(formatFile(file ?? ''));
    const url = printable(result.finalUrl ?? result.url);
    const head = this.#heads.get(id);
    this.#total.urls++;
    if (outcome === 'failed') this.#onFailure(result, head);
    else if (outcome === 'skipped' && file) this.#detail(`File ${name} already there; not retrieving.\n`);
    else if (outcome === 'unchanged' && (status === 206 || status === 416))
      this.#detail('\n    The file is already fully retrieved; nothing to do.\n');
    else if (outcome === 'unchanged')
      this.#detail(`File ${name} not modified on server. Omitting download.\n`);
    else if (outcome === 'checked' && this.#options.spider) {
      const length = head?.headers.get('content-length');
      this.#length(id, length ? Number(length) : undefined);
      this.#either(
        'Remote file exists.\n',
        `${now()} URL: ${url} ${status} ${printable(head?.statusText ?? '')}`,
      );
    } else if (outcome !== 'skipped' && !(outcome === 'checked' && url.startsWith('ftp'))) {
      const amount = head?.headers.has('content-length') ? `[${size}/${size}]` : `[${size}]`;
      const where = file === '-' ? 'written to stdout' : `${name} saved`;
      const short = `${now()} URL:${url} ${amount} -> "${file === '-' ? file : formatFile(file ?? '')}" [1]`;
      this.#either(`\n${now()} (${this.#speed(received, durationMs)}) - ${where} ${amount}\n`, short);
      this.#total.files++;
      this.#total.bytes += received;
      this.#total.ms += durationMs;
    }
    this.#heads.delete(id);
  }

  #onFailure(result: DownloadResult, head: ResponseHead | undefined): void {
    const { url, error, status } = result;
    if (error?.code === 'ABORTED' || error?.code === 'OUTPUT_CLOSED') return;
    const isStatus = error?.code === 'HTTP_STATUS';
    const verdict = this.#options.spider
      ? 'Remote file does not exist -- broken link!!!'
      : `${now()} ERROR ${status}: ${printable(head?.statusText ?? '')}.`;
    const text =
      isStatus && !(head && isFtp(head.url)) ? verdict : `wget: ${printable(error?.message ?? '')}`;
    if (isStatus) this.#broken.push(printable(url));
    // Wget too follows a refused certificate with advice.
    const advice = error?.code.startsWith('TLS_') ? `\n${hintFor(result)}` : '';
    this.#either(`${text}${advice}\n`, `${printable(url)}:\n${text}${advice}`);
  }

  #speed(bytes: number, ms: number): string {
    const perSecond = (bytes * 1000) / Math.max(ms, 1);
    if (this.#options.bits) return formatBitRate(perSecond);
    const [value, unit] = scaled(perSecond, (scaledValue) =>
      scaledValue < 10 ? 2 : scaledValue < 100 ? 1 : 0,
    );
    return `${value} ${unit}B/s`;
  }

  #quoted(text: string): string {
    return this.#quotes[0] + text + this.#quotes[1];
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
