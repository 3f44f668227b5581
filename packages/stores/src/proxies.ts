import { domainToASCII } from 'node:url';
import type { ProxySettings } from '@nget/http-core';
import { usageError } from './errors.js';
import type { Surroundings } from './types.js';

const SCHEMES = ['http', 'https', 'socks', 'socks4', 'socks4a', 'socks5', 'socks5h'];
const UNUSABLE_PROXY = 'unusable:';

/** What goes before the environment. A proxy is `[scheme://][user:password@]host[:port]`, or empty for none. */
export interface ProxyChoice {
  http?: string;
  https?: string;
  ftp?: string;
  /** For the schemes that have none of their own. */
  all?: string;
  /** Hosts to reach directly, with commas or spaces between them. Stands in for `no_proxy`. */
  bypass?: string;
  /** These replace the login in a proxy's URL. Without `password`, `user` may be `name:password`. */
  user?: string;
  password?: string;
  /** The names of the variables that count. Default: all. */
  variables?: RegExp;
}

/** A value, and the setting or variable that gave it. */
type Setting = readonly [source: string, value: string | undefined];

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

function proxyUrl([source, text]: Setting, { user, password: given }: ProxyChoice): string | undefined {
  if (!text) return undefined;
  const url = parseProxyUrl(source, text.trim());
  const [name, ...rest] = given === undefined ? (user?.split(':') ?? []) : [user];
  const password = rest.length > 0 ? rest.join(':') : given;
  if (name !== undefined) url.username = encodeURIComponent(name);
  if (password !== undefined) url.password = encodeURIComponent(password);
  return url.href;
}

/** Reads `http_proxy` and its like, `proxy`, `all_proxy` and `no_proxy`. Undefined if there is no proxy. */
export function chooseProxies(
  env: Readonly<Record<string, string | undefined>>,
  choice: ProxyChoice = {},
  { labels }: Surroundings = {},
): ProxySettings | undefined {
  // In lower case, then in upper. An empty variable counts as unset.
  const variables = (...names: string[]): Setting[] =>
    names
      .flatMap((name) => [name, name.toUpperCase()])
      .filter((name) => choice.variables?.test(name) ?? true)
      .map((name): Setting => [`the variable ${name}`, env[name]?.trim() || undefined]);
  const proxyFor = (scheme: 'http' | 'https' | 'ftp'): string | undefined => {
    const chosen = [scheme, 'all' as const].map((key): Setting => [labels?.[key] ?? key, choice[key]]);
    return proxyUrl(firstGiven([...chosen, ...variables(`${scheme}_proxy`, 'proxy', 'all_proxy')]), choice);
  };
  const http = proxyFor('http');
  const https = proxyFor('https');
  let ftp: string | undefined;
  try {
    ftp = proxyFor('ftp');
  } catch (error) {
    if ((choice.ftp ?? choice.all) !== undefined) throw error;
    // $ftp_proxy often names a gateway for other programs. Only FTP URLs are to fail of that.
    ftp = UNUSABLE_PROXY;
  }
  if (!http && !https && !ftp) return undefined;
  const exempt = choice.bypass ?? firstGiven(variables('no_proxy'))[1] ?? '';
  return { http, https, ftp, bypass: exempt.split(/[\s,]+/).filter(Boolean) };
}
