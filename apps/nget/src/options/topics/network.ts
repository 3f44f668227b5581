import { isIP } from 'node:net';
import { usageError } from '../../input-error.js';
import { option } from '../spec.js';
import { anyText, checkedText, listOf, oneOf, onOff } from '../values.js';

const address = checkedText('ADDRESS', (text: string): void => {
  if (!isIP(text)) throw usageError(`expected an IP address, not "${text}"`);
});

const addressAndPort = checkedText('ADDRESS', (text: string): void => {
  const [, host = text, port = '53'] = /^([\d.]+):(\d+)$/.exec(text) ?? /^\[(.*)\]:(\d+)$/.exec(text) ?? [];
  address.parse(host);
  if (Number(port) < 1 || Number(port) > 65_535)
    throw usageError(`expected a port from 1 to 65535, not ${port}`);
});

export const networkOptions = {
  /** The local address or host name that connections start from. */
  bindAddress: option(anyText('ADDRESS'), { summary: 'Connect from this local address' }),
  /** Use IPv4 alone. */
  inet4Only: option(onOff, {
    short: ['-4'],
    summary: 'Use IPv4 alone',
    conflicts: [{ with: ['inet6Only'], message: 'give either -4 or -6' }],
  }),
  /** Use IPv6 alone. */
  inet6Only: option(onOff, { short: ['-6'], summary: 'Use IPv6 alone' }),
  /** The family of addresses to try first. */
  preferFamily: option(oneOf('FAMILY', ['none', 'IPv4', 'IPv6']), { summary: 'Try these addresses first' }),
  /** Name servers to ask in place of the system's resolver, each with an optional port. */
  dnsServers: option(listOf(addressAndPort, ','), {
    summary: "Ask these name servers, in place of the system's resolver",
    details: 'Each may have a port. The hosts file is then not read.',
  }),
  /** The local address that name servers are asked from. */
  bindDnsAddress: option(address, { summary: 'Ask name servers from this local address' }),
  /** Look a host up for each connection. */
  noDnsCache: option(onOff, { summary: 'Look a host up for each connection' }),
  /** Use each connection for one request. */
  noHttpKeepAlive: option(onOff, { summary: 'Use each connection for one request' }),
  /** Read each body until the server closes, whatever its Content-Length says. */
  ignoreLength: option(onOff, {
    summary: 'Read until the server closes, whatever Content-Length says',
    details: 'A body that is cut short then passes for whole.',
  }),
};
