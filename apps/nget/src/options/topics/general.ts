import { option } from '../spec.js';
import { oneOf, onOff } from '../values.js';

export const generalOptions = {
  /** Which help page to print. */
  help: option(
    { ...oneOf('PAGE', ['common', 'all']), bare: 'common' },
    { short: ['-h'], summary: 'Show the common options, or all of them' },
  ),
  /** Print the version. */
  version: option(onOff, { short: ['-V'], summary: 'Show the version', common: true }),
  /** Go on in the background, with messages in `wget-log`. */
  background: option(onOff, { summary: 'Go on in the background, with messages in wget-log' }),
};
