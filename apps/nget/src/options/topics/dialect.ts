import { option } from '../spec.js';
import { oneOf } from '../values.js';

export const dialectOptions = {
  /** Whose short flags and defaults apply. Default `nget`. */
  compat: option(oneOf('NAME', ['nget', 'wget']), {
    default: 'nget',
    summary: "Use Wget's short flags and defaults",
  }),
};
