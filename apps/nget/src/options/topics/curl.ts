import { option } from '../spec.js';
import { onOff } from '../values.js';

export const curlOptions = {
  /** No effect: redirects are followed unless `noFollowRedirect` is set. */
  location: option(onOff, {
    short: ['-L'],
    summary: 'No effect: nget follows redirects unless --no-follow-redirect is given',
  }),
  /** No effect: an error status is a failure unless `noValidateStatusCode` is set. */
  fail: option(onOff, {
    short: ['-f'],
    summary: 'No effect: an error status fails and saves nothing unless --no-validate-status-code is given',
  }),
};
