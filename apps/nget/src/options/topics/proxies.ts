import { option, type ValueType } from '../spec.js';
import { anyText, onOff } from '../values.js';

/** Not a plain switch, whose opposite would be a second `--proxy`. */
const exemptHosts: ValueType<boolean | string> = {
  placeholder: 'HOSTS',
  bare: '*',
  parse(text: string): boolean | string {
    try {
      return onOff.parse(text);
    } catch {
      return text;
    }
  },
};

// The URLs are checked by @nget/stores, whose errors do not quote them: they may hold a password.
export const proxyOptions = {
  /** `true` connects directly. Hosts separated by commas exempt only those, in place of `$no_proxy`. */
  noProxy: option(exemptHosts, {
    summary: 'Use no proxy, or none for these hosts',
    details: 'HOSTS replaces the variable no_proxy: domains, addresses and CIDR blocks, separated by commas.',
  }),
  /** The proxy for all URLs, as `[scheme://][user:password@]host[:port]`. Default: `$proxy` or `$all_proxy`. */
  proxy: option(anyText('URL'), {
    short: ['-x'],
    summary: 'Connect through this proxy',
    details:
      'The scheme is http (the default), https, socks, socks4, socks4a, socks5 or socks5h. Without this option, the variables proxy and all_proxy are read.',
  }),
  /** The proxy for http URLs. Default: `proxy`, or `$http_proxy`. */
  proxyHttp: option(anyText('URL'), { summary: 'The proxy for http URLs, in place of http_proxy' }),
  /** The proxy for https URLs. Default: `proxy`, or `$https_proxy`. */
  proxyHttps: option(anyText('URL'), { summary: 'The proxy for https URLs, in place of https_proxy' }),
  /** The proxy for ftp and ftps URLs. Default: `proxy`, or `$ftp_proxy`. */
  proxyFtp: option(anyText('URL'), { summary: 'The proxy for ftp and ftps URLs, in place of ftp_proxy' }),
  /** The user for the proxy. Without `proxyPassword`, it may be `name:password`. */
  proxyUser: option(anyText('NAME'), {
    summary: 'Log in to the proxy as this user',
    details: "NAME:PASSWORD gives both. They win over those in the proxy's URL.",
  }),
  /** The password for the proxy. */
  proxyPassword: option(anyText('TEXT'), {
    aliases: ['--proxy-passwd'],
    summary: 'The password of --proxy-user',
  }),
  /** Offer HTTP/2 to https servers. Those that decline get HTTP/1.1. */
  http2: option(onOff, { summary: 'Use HTTP/2 with https servers that offer it' }),
};
