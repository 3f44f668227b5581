import { domainToASCII } from 'node:url';
import type { ClientSettings } from '@nget/http-core';
import type { RunContext } from '../context.js';
import { usageError } from '../input-error.js';
import { dialectOf } from '../options/dialects/index.js';
import type { Options } from '../options/table.js';

const SCHEMES = ['http', 'https', 'socks', 'socks4', 'socks4a', 'socks5', 'socks5h'];
const UNUSABLE_PROXY = 'unusable:';

/** A value, and the option or variable that gave it. */
type Setting = readonly [source: string, value: string | undefined];

/** In lower case, then in upper. An empty variable counts as unset. */
function variables(names: readonly string[], options: Options, { env }: RunContext): Setting[] {
  return names
    .flatMap((name) => [name, name.toUpperCase()])
    .filter((name) => dialectOf(options).proxyVariables.test(name))
    .map((name): Setting => [`the variable ${name}`, env[name]?.trim() || undefined]);
}

function firstGiven(settings: readonly Setting[]): Setting {
  return settings.find(([, value]) => value !== undefined) ?? ['', undefined];
}

/** No part of the text is quoted in an error: in a broken URL, any part may be the password. */
function parseProxyUrl(source: string, text: string): URL {
  const scheme = /^([a-z][a-z\d+.-]*):\/\//i.exec(text)?.[1]?.toLowerCase();
  if (scheme && !SCHEMES.includes(scheme)) {
    throw usageError(`${source} has an unknown scheme: expected one of ${SCHEMES.join(', ')}`);
  }
  const whole = scheme ? text : `http://${text}`;
  const url = URL.canParse(whole) ? new URL(whole) : undefined;
  // What follows the port is a password cut short by one of / ? #, or a mistyped scheme.
  if (
    url &&
    domainToASCII(url.hostname) &&
    url.port !== '0' &&
    /^\/*$/.test(url.pathname + url.search + url.hash)
  ) {
    return url;
  }
  throw usageError(
    `${source} is not a proxy URL: expected [scheme://][user:password@]host[:port], with / ? # in a password percent-encoded`,
  );
}

function proxyUrl([source, text]: Setting, { proxyUser, proxyPassword }: Options): string | undefined {
  if (!text) return undefined;
  const url = parseProxyUrl(source, text.trim());
  const [name, ...rest] = proxyPassword === undefined ? (proxyUser?.split(':') ?? []) : [proxyUser];
  const password = rest.length > 0 ? rest.join(':') : proxyPassword;
  if (name !== undefined) url.username = encodeURIComponent(name);
  if (password !== undefined) url.password = encodeURIComponent(password);
  return url.href;
}

export function routeSettings(
  options: Options,
  context: RunContext,
): Pick<ClientSettings, 'proxies' | 'http2'> {
  const { http2, noProxy } = options;
  if (noProxy === true || noProxy === '*' || options.proxy === 'off') return { http2 };
  const proxyFor = (scheme: string, given: string | undefined): string | undefined => {
    const fromEnvironment = variables([`${scheme}_proxy`, 'proxy', 'all_proxy'], options, context);
    return proxyUrl(
      firstGiven([
        [`--proxy-${scheme}`, given],
        ['--proxy', options.proxy === 'on' ? undefined : options.proxy],
        ...fromEnvironment,
      ]),
      options,
    );
  };
  const http = proxyFor('http', options.proxyHttp);
  const https = proxyFor('https', options.proxyHttps);
  let ftp: string | undefined;
  try {
    ftp = proxyFor('ftp', options.proxyFtp);
  } catch (error) {
    if (options.proxyFtp !== undefined || options.proxy !== undefined) throw error;
    // $ftp_proxy often names a gateway for other programs. Only FTP URLs are to fail of that.
    ftp = UNUSABLE_PROXY;
  }
  if (!http && !https && !ftp) return { http2 };
  const exempt =
    typeof noProxy === 'string' ? noProxy : (firstGiven(variables(['no_proxy'], options, context))[1] ?? '');
  return { http2, proxies: { http, https, ftp, bypass: exempt.split(/[\s,]+/).filter(Boolean) } };
}
