import { option } from '../spec.js';
import { integer, oneOf, onOff } from '../values.js';

export const responseOptions = {
  /** The most redirects to follow for one URL. Default 10. */
  maxRedirect: option(integer(0), { default: 10, summary: 'Follow at most N redirects for a URL' }),
  /** Take a redirect as the final response. */
  noFollowRedirect: option(onOff, {
    summary: 'Take a redirect as the final response',
    details: 'It is a failure unless --no-validate-status-code is given too.',
  }),
  /** Save the body of the final response whatever its status. */
  noValidateStatusCode: option(onOff, { summary: 'Save the body and succeed whatever the status' }),
  /** Whether compressed transfer is asked for and decoded. Default `auto`. */
  compression: option(oneOf('MODE', ['auto', 'gzip', 'none']), {
    default: 'auto',
    summary: 'Whether to ask for compressed transfer and decode it',
  }),
  /** Save the body of an error response. The URL still fails. */
  contentOnError: option(onOff, { summary: 'Save the body of an error response, and still fail' }),
};
