import type { CrawlEvent } from '@nget/crawler';
import { type Fault, failedResult } from '../failed-result.js';
import { brokenJson, brokenLinkListener, verdictListener } from './broken-links.js';
import { dotListener } from './dots.js';
import { errorLine, failureListener } from './failures.js';
import { fileLineListener, retryListener } from './file-lines.js';
import { jsonLine, jsonListener } from './json-lines.js';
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
  spider?: boolean;
  /** Whether the run writes a WARC archive, and so cannot be resumed. */
  archives?: boolean;
  /** Whether stdout carries broken links, and so must carry nothing else. */
  findings?: boolean;
  /** Whether the summary may suggest more connections. */
  couldWiden?: boolean;
  /** The style of `--progress`. */
  progress?: string;
  /** Show progress on stderr whatever the verbosity. */
  showProgress?: boolean;
  /** Give speeds in bits. */
  bits?: boolean;
  /** Takes the messages in place of stderr. */
  logFile?: OutputStream;
  /** Prints the messages in place of our own listeners, and has dots where no bar can be drawn. */
  messages?: (print: Print, options: ReporterOptions) => Listener;
  /** Further listeners for the log. */
  extras?: (print: Print) => Listener[];
  stdout: OutputStream;
  stderr: OutputStream;
  env: Readonly<Record<string, string | undefined>>;
}

export interface Reporter {
  onEvent(event: CrawlEvent): void;
  /** Reports a failure that belongs to no download, such as a bad line in a list. */
  error(message: string): void;
  /** Gives such a failure its line of JSON. */
  fault(text: string, fault: Fault): void;
  /** Sends to a file all that would have gone to stderr. */
  divert(file: OutputStream): void;
  /** Takes down the progress display and prints the closing lines. */
  close(interrupted?: boolean): void;
}

export function createReporter(options: ReporterOptions): Reporter {
  const { verbosity, json, serverResponse, bodyOnStdout, findings, stdout, stderr, env } = options;
  tolerateErrors(stdout);
  tolerateErrors(stderr);
  const { logFile, showProgress, messages, progress: style = '' } = options;
  const onTerminal = stderr.isTTY === true && env.TERM !== 'dumb';
  const palette = createPalette(onTerminal && !env.NO_COLOR && !logFile);
  const listeners: Listener[] = [];
  if (logFile) tolerateErrors(logFile);

  const wantsProgress = (showProgress || verbosity === 'normal') && !/^none/i.test(style);
  // A display would draw over a body that goes to the same terminal.
  const canDraw = (onTerminal && !(bodyOnStdout && stdout.isTTY)) || /:force/i.test(style);
  let area: LiveArea | undefined;
  if (wantsProgress && canDraw && !/^dot/i.test(style) && (showProgress || !logFile)) {
    const progress = new Progress(palette);
    area = new LiveArea(stderr, (width, height) => progress.frame(width, height));
    listeners.push(progress);
  }
  let diverted: OutputStream | undefined;
  const printTo =
    (stream: OutputStream): Print =>
    (text: string): void =>
      area && stream !== logFile
        ? area.write(stream, `${text}\n`)
        : writeIfOpen((stream === stderr && diverted) || stream, `${text}\n`);
  const log = printTo(logFile ?? stderr);
  const hasDots = wantsProgress && Boolean(messages || (!area && (showProgress || style)));
  const printDots = showProgress ? printTo(stderr) : log;
  const dots = hasDots ? [dotListener((rows) => area ?? printDots(rows), style, Boolean(messages))] : [];

  listeners.push(...(options.extras?.(log) ?? []), ...dots);
  // stdout carries one kind of data: a body, or else broken links, or else JSON, or else response heads.
  if (serverResponse && !messages)
    listeners.push(responseHeadListener(bodyOnStdout || json || findings ? log : printTo(stdout)));
  const printData = bodyOnStdout && !findings ? log : printTo(stdout);
  if (findings) listeners.push(brokenLinkListener(printData, json));
  else if (json) listeners.push(jsonListener(printData, options.crawl));
  if (messages) listeners.push(messages(log, options));
  if (verbosity === 'normal' && !messages) listeners.push(retryListener(log, palette));
  if (verbosity !== 'quiet' && !messages) {
    listeners.push(
      fileLineListener(log, palette, options.bits),
      summaryListener(log, options.couldWiden),
      failureListener(log, palette, options.crawl, !findings && !options.archives),
    );
  }
  if (verbosity !== 'quiet' && findings) listeners.push(verdictListener(log));

  return {
    onEvent(event: CrawlEvent): void {
      for (const listener of listeners) listener.onEvent(event);
    },
    error(message: string): void {
      if (verbosity !== 'quiet') log(errorLine(message, palette));
    },
    fault(text: string, fault: Fault): void {
      if (json) printData((findings ? brokenJson : jsonLine)(failedResult(text, fault)));
    },
    divert(file: OutputStream): void {
      area?.close();
      area = undefined;
      diverted = file;
    },
    close(interrupted?: boolean): void {
      for (const listener of listeners.splice(0)) listener.close?.(interrupted);
      area?.close();
    },
  };
}
