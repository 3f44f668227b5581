import { option } from '../spec.js';
import { anyText, listOf, oneOf, onOff, path } from '../values.js';

export const dialectOptions = {
  /** Whose short flags and defaults apply. Default `nget`. */
  compat: option(oneOf('NAME', ['nget', 'wget']), {
    default: 'nget',
    summary: "Use Wget's short flags and defaults",
    details: 'Starting nget through a link named wget does the same.',
  }),
  /** A configuration file in the format of `.wgetrc`, to read in place of any other. */
  config: option(path('FILE'), { summary: 'Read options from this file, in the format of .wgetrc' }),
  /** Read no configuration file, unless `config` names one. */
  noConfig: option(onOff, { summary: "Read none of Wget's configuration files" }),
  /** Lines of a configuration file, such as `robots=off`. */
  execute: option(listOf(anyText('COMMAND')), {
    summary: 'Take a line of a configuration file, such as robots=off',
  }),
};
