import { usageError } from '../../input-error.js';
import { option } from '../spec.js';
import { checkedText, oneOf, onOff, path } from '../values.js';

const progressStyle = checkedText('STYLE', (text: string): void => {
  if (!/^(bar|dot|none)(:\w*)*$/i.test(text)) throw usageError(`expected bar or dot, not "${text}"`);
});

export const messageOptions = {
  /** Print no progress and no messages. */
  quiet: option(onOff, {
    short: ['-q', '-s'],
    aliases: ['--silent'],
    summary: 'Print no progress or messages',
    common: true,
  }),
  /** Print a line for each file, and no progress. */
  noVerbose: option(onOff, {
    short: ['-nv'],
    shortOff: ['-v'],
    summary: 'Print a line for each file, and no progress',
    details: '-v or --verbose undoes it.',
  }),
  /** Print a line of JSON for each finished URL. */
  json: option(onOff, { summary: 'Print a JSON line for each finished URL', common: true }),
  /** Print the status line and headers of each response. */
  serverResponse: option(onOff, {
    short: ['-S'],
    summary: 'Print the status line and headers of each response to standard output',
  }),
  /** Print each request and response, with secrets hidden. */
  debug: option(onOff, { summary: 'Print each request and response, with secrets hidden' }),
  /** Write messages to this file in place of standard error. `-` is standard output. */
  outputFile: option(path('PATH'), { summary: 'Write messages to this file; - is standard output' }),
  /** Add messages to this file. */
  appendOutput: option(path('PATH'), { summary: 'Add messages to this file' }),
  /** `bar`, `bar:force` even without a terminal, or `dot` with `:binary`, `:mega` or `:giga`. */
  progress: option(progressStyle, {
    summary: 'Show progress as a bar or as dots',
    details:
      'bar:force draws without a terminal too. dot:binary, dot:mega and dot:giga make a dot 8 KiB, 64 KiB and 1 MiB.',
  }),
  /** Show progress on standard error even when messages are off or go to a file. */
  showProgress: option(onOff, { summary: 'Show progress even with -q, -nv or a log file' }),
  /** Give speeds in bits a second. */
  reportSpeed: option(oneOf('UNIT', ['bits']), {
    summary: 'Give the speed of each finished file in bits a second',
  }),
  /** Write each link that a crawl does not follow to this file, with the reason. */
  rejectedLog: option(path('PATH'), { summary: 'List the links that a crawl does not follow in this file' }),
};
