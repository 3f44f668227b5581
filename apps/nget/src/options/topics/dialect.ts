import { usageError } from '../../input-error.js';
import { option, type ValueType } from '../spec.js';
import { anyText, listOf, oneOf, onOff, path } from '../values.js';

const named = oneOf('NAME', ['nget', 'wget', 'curl']);

/** curl's dialect has a parser of its own, which has taken the command line before this one sees it. */
const dialect: ValueType<'nget' | 'wget'> = {
  placeholder: named.placeholder,
  choices: named.choices,
  parse(text: string): 'nget' | 'wget' {
    const name = named.parse(text);
    if (name === 'curl') throw usageError("curl's dialect is only for the command line, as --compat=curl");
    return name;
  },
};

export const dialectOptions = {
  /** Whose short flags and defaults apply. Default `nget`. */
  compat: option(dialect, {
    default: 'nget',
    summary: 'Use the flags and defaults of Wget or curl',
    details: 'Starting nget through a link named wget or curl does the same.',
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
