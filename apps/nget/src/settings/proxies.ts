import type { ClientSettings } from '@nget/http-core';
import { chooseProxies, type ProxyChoice } from '@nget/stores';
import type { RunContext } from '../context.js';
import { dialectOf } from '../options/dialects/index.js';
import type { Options } from '../options/table.js';
import { LABELS } from './surroundings.js';

export function routeSettings(
  options: Options,
  { env }: RunContext,
): Pick<ClientSettings, 'proxies' | 'http2'> {
  const { http2, proxy, noProxy } = options;
  if (noProxy === true || noProxy === '*' || proxy === 'off') return { http2 };
  const choice: ProxyChoice = {
    http: options.proxyHttp,
    https: options.proxyHttps,
    ftp: options.proxyFtp,
    all: proxy === 'on' ? undefined : proxy,
    bypass: typeof noProxy === 'string' ? noProxy : undefined,
    user: options.proxyUser,
    password: options.proxyPassword,
    variables: dialectOf(options).proxyVariables,
  };
  return { http2, proxies: chooseProxies(env, choice, { labels: LABELS }) };
}
