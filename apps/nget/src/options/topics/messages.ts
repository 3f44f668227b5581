import { option } from '../spec.js';
import { onOff } from '../values.js';

export const messageOptions = {
  /** Print no progress and no messages. */
  quiet: option(onOff, {
    short: ['-q', '-s'],
    aliases: ['--silent'],
    summary: 'Print no progress or messages',
    common: true,
  }),
  /** Print a line for each file, and no progress. */
  noVerbose: option(onOff, { short: ['-nv'], summary: 'Print a line for each file, and no progress' }),
  /** Print a line of JSON for each finished URL. */
  json: option(onOff, { summary: 'Print a JSON line for each finished URL', common: true }),
  /** Print the status line and headers of each response. */
  serverResponse: option(onOff, {
    short: ['-S'],
    summary: 'Print the status line and headers of each response to standard output',
  }),
};
