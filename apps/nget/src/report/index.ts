import type { CrawlEvent } from '@nget/crawler';
import { errorLine, failureListener } from './failures.js';
import { fileLineListener, retryListener } from './file-lines.js';
import { jsonListener } from './json-lines.js';
import { LiveArea } from './live-area.js';
import { createPalette } from './palette.js';
import { Progress } from './progress.js';
import { responseHeadListener } from './response-heads.js';
import { tolerateErrors, writeIfOpen } from './streams.js';
import { summaryListener } from './summary.js';
import type { Listener, OutputStream, Print } from './types.js';

export interface ReporterOptions {
  /** `brief` leaves out progress and retries; `quiet` leaves only what `json` and `serverResponse` ask for. */
  verbosity: 'quiet' | 'brief' | 'normal';
  json: boolean;
  serverResponse: boolean;
  /** Whether stdout carries a download, and so must carry nothing else. */
  bodyOnStdout: boolean;
  /** Whether files may still move after they are saved. */
  crawl?: boolean;
  stdout: OutputStream;
  stderr: OutputStream;
  env: Readonly<Record<string, string | undefined>>;
}

export interface Reporter {
  onEvent(event: CrawlEvent): void;
  /** Reports a failure that belongs to no download, such as a bad line in a list. */
  error(message: string): void;
  /** Takes down the progress display and prints the closing lines. */
  close(): void;
}

export function createReporter(options: ReporterOptions): Reporter {
  const { verbosity, json, serverResponse, bodyOnStdout, stdout, stderr, env } = options;
  tolerateErrors(stdout);
  tolerateErrors(stderr);
  const onTerminal = stderr.isTTY === true && env.TERM !== 'dumb';
  const palette = createPalette(onTerminal && !env.NO_COLOR);
  const listeners: Listener[] = [];

  let area: LiveArea | undefined;
  // A display would draw over a body that goes to the same terminal.
  if (verbosity === 'normal' && onTerminal && !(bodyOnStdout && stdout.isTTY)) {
    const progress = new Progress(palette);
    area = new LiveArea(stderr, (width, height) => progress.frame(width, height));
    listeners.push(progress);
  }
  const printTo =
    (stream: OutputStream): Print =>
    (text: string): void =>
      area ? area.write(stream, `${text}\n`) : writeIfOpen(stream, `${text}\n`);
  const log = printTo(stderr);

  // stdout carries one kind of data: a body, or else JSON, or else response heads.
  if (serverResponse) listeners.push(responseHeadListener(bodyOnStdout || json ? log : printTo(stdout)));
  if (json) listeners.push(jsonListener(bodyOnStdout ? log : printTo(stdout), options.crawl));
  if (verbosity === 'normal') listeners.push(retryListener(log, palette));
  if (verbosity !== 'quiet') {
    listeners.push(fileLineListener(log, palette), summaryListener(log), failureListener(log, palette));
  }

  return {
    onEvent(event: CrawlEvent): void {
      for (const listener of listeners) listener.onEvent(event);
    },
    error(message: string): void {
      if (verbosity !== 'quiet') log(errorLine(message, palette));
    },
    close(): void {
      for (const listener of listeners.splice(0)) listener.close?.();
      area?.close();
    },
  };
}
