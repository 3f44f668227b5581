import { option } from '../spec.js';
import { countOrUnlimited, duration, integer, listOf, onOff } from '../values.js';

export const retryOptions = {
  /** Attempts in a row without progress before a URL fails. 0 means no limit. Default 5. */
  tries: option(countOrUnlimited, {
    short: ['-t'],
    default: 5,
    summary: 'Give up after N attempts without progress',
    details:
      '0 or inf never gives up. A POST or PATCH that was sent is repeated only if this option is given.',
    common: true,
  }),
  /** The longest pause between attempts, in seconds. Default 10. */
  waitretry: option(duration, { default: 10, summary: 'Longest pause between attempts' }),
  /** Seconds for each of the three timeouts that is not given. 0 means none. */
  timeout: option(duration, {
    short: ['-T'],
    summary: 'Set the DNS, connect and read timeouts together',
    details: 'Each of them wins over this one. 0 turns a timeout off.',
  }),
  /** Seconds to look up a host's name. Default: the system's limit. */
  dnsTimeout: option(duration, { fallback: 'timeout', summary: "Time allowed to look up a host's name" }),
  /** Seconds to connect, TLS handshake included. Default 30. */
  connectTimeout: option(duration, {
    fallback: 'timeout',
    default: 30,
    summary: 'Time allowed to connect, TLS handshake included',
  }),
  /** Seconds of silence allowed during a request. Default 60. */
  readTimeout: option(duration, {
    fallback: 'timeout',
    default: 60,
    summary: 'Longest silence allowed from the server',
  }),
  /** Try again when the connection is refused. */
  retryConnrefused: option(onOff, { summary: 'Try again when the connection is refused' }),
  /** Try again when a host name does not resolve. */
  retryOnHostError: option(onOff, { summary: 'Try again when a host name does not resolve' }),
  /** Further statuses to try again. */
  retryOnHttpError: option(listOf({ ...integer(100), placeholder: 'STATUS' }, ','), {
    summary: 'Try again on these statuses too',
  }),
};
