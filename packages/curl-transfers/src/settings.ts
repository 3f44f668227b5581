import { readFileSync } from 'node:fs';
import { isIP } from 'node:net';
import { join, resolve } from 'node:path';
import type { AuthSettings, ClientSettings, Header, TlsSettings } from '@nget/http-core';
import { chooseProxies, readKeyFiles, readNetrc, type Surroundings } from '@nget/stores';
import { readFailure } from '@nget/stores/internal';
import { CurlError, EXIT, failingWith } from './errors.js';
import type { CurlHooks, CurlOptions } from './types.js';

/** curl reads no `HTTP_PROXY`, which a request can set for a CGI program. */
const PROXY_VARIABLES = /^(?!HTTP_PROXY$).+_/;

export function milliseconds(seconds: number | undefined): number | undefined {
  return seconds ? Math.min(Math.ceil(seconds * 1000), 2 ** 31 - 1) : undefined;
}

function addressesOf(entries: readonly string[]): Record<string, string[]> {
  const addresses: Record<string, string[]> = {};
  for (const entry of entries) {
    const [, host, port, list = ''] = /^\+?([^:]+):(\d+):(.+)$/.exec(entry) ?? [];
    const found = list.split(',').map((address) => address.replace(/^\[(.*)\]$/, '$1'));
    if (!host || !found.every((address) => isIP(address)))
      throw new CurlError(EXIT.syntax, 'option --resolve: expected HOST:PORT:ADDRESS');
    addresses[`${host.toLowerCase()}:${Number(port)}`] = found;
  }
  return addresses;
}

async function tlsOf(options: CurlOptions, { cwd, env }: CurlHooks): Promise<TlsSettings> {
  const bundle = options.cacert ?? (env.CURL_CA_BUNDLE || env.SSL_CERT_FILE || undefined);
  const [, certificate, privateKeyPassword] =
    /^((?:[a-z]:[\\/])?[^:]+)(?::(.*))?$/is.exec(options.cert ?? '') ?? [];
  const files = { certificate, privateKeyPassword, privateKey: options.key };
  const labels = { certificate: '--cert', privateKey: '--key', privateKeyPassword: '--cert FILE:PASSWORD' };
  return {
    verify: !options.insecure,
    minVersion: options.tls,
    systemCa: bundle ? { bundle: resolve(cwd, bundle) } : { extra: env.NODE_EXTRA_CA_CERTS || undefined },
    ...((certificate ?? options.key) &&
      (await failingWith(EXIT.identity, () => readKeyFiles(files, { cwd, labels })))),
  };
}

/** As in curl, a file of authorities matters only once a server is to be verified. */
export function checkAuthorities({ protocol }: URL, { verify, systemCa }: TlsSettings = {}): void {
  const path = systemCa?.bundle;
  if (!path || !verify || !protocol.endsWith('s:')) return;
  try {
    if (readFileSync(path, 'latin1').includes('CERTIFICATE-----')) return;
  } catch (error) {
    throw new CurlError(EXIT.authorities, readFailure(path, error).message);
  }
  throw new CurlError(EXIT.authorities, `${path} holds no certificate in PEM format`);
}

async function authOf(options: CurlOptions, { env }: CurlHooks, around: Surroundings): Promise<AuthSettings> {
  const [user = '', ...password] = options.user?.split(':') ?? [];
  const netrc = options.netrcFile ?? (options.netrc && join(env.HOME ?? '', '.netrc'));
  return {
    ...(netrc && (await failingWith(EXIT.read, () => readNetrc(netrc, around)))),
    credentials: options.user === undefined ? undefined : { user, password: password.join(':') },
    preemptive: !options.anyauth,
  };
}

/** Redirects are left to `CurlClient`, which has curl's rules for them. */
export async function clientSettings(
  options: CurlOptions,
  headers: readonly Header[],
  hooks: CurlHooks,
  around: Surroundings,
): Promise<ClientSettings> {
  const { proxy, noproxy: bypass, proxyUser: user } = options;
  const hasPort = !proxy || /:\d+\/*$/.test(proxy) || /^https:/i.test(proxy);
  const all = hasPort ? proxy : proxy.replace(/\/*$/, ':1080');
  const connectMs = milliseconds(options.connectTimeout);
  return {
    headers,
    bareHeaders: true,
    followRedirects: false,
    compression: options.compressed === true,
    http2: options.http2,
    timeouts: { dnsMs: connectMs, connectMs },
    tls: await tlsOf(options, hooks),
    auth: await authOf(options, hooks, around),
    network: { family: options.family, addresses: options.resolve && addressesOf(options.resolve) },
    proxies: chooseProxies(
      hooks.env,
      { all, bypass, user, variables: PROXY_VARIABLES },
      { labels: { all: '--proxy' } },
    ),
  };
}
