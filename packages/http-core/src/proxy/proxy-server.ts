import { domainToASCII } from 'node:url';
import { credentialsOf } from '../auth/basic.js';
import { type Address, authorityOf } from '../connection/tcp.js';
import { HttpError } from '../errors.js';
import type { Credentials } from '../types.js';

export interface SocksDialect {
  version: 4 | 5;
  /** Whether the proxy is given the name, and looks it up itself. */
  remoteDns: boolean;
}

export interface ProxyServer extends Address {
  secure: boolean;
  /** Absent for an HTTP proxy. */
  socks?: SocksDialect;
  credentials: Credentials | undefined;
}

const SCHEMES: Record<string, { port: number; socks?: SocksDialect }> = {
  'http:': { port: 80 },
  'https:': { port: 443 },
  'socks:': { port: 1080, socks: { version: 5, remoteDns: true } },
  'socks4:': { port: 1080, socks: { version: 4, remoteDns: false } },
  'socks4a:': { port: 1080, socks: { version: 4, remoteDns: true } },
  'socks5:': { port: 1080, socks: { version: 5, remoteDns: false } },
  'socks5h:': { port: 1080, socks: { version: 5, remoteDns: true } },
};

export function parseProxy(text: string): ProxyServer {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  const scheme = url && SCHEMES[url.protocol];
  // The URL parser leaves the host of a socks URL as it was typed.
  const host = url && domainToASCII(url.hostname).replace(/^\[|\]$/g, '');
  // The text may hold a password, so it is not quoted.
  if (!scheme || !host) throw new HttpError('PROXY_FAILED', 'the proxy is not an http, https or socks URL');
  return {
    host,
    port: Number(url.port || scheme.port),
    secure: url.protocol === 'https:',
    socks: scheme.socks,
    credentials: credentialsOf(url),
  };
}

export function loginRefused(proxy: ProxyServer, offered: boolean): HttpError {
  const what = offered ? 'refused the credentials' : 'wants credentials';
  return new HttpError('AUTH_FAILED', `the proxy ${authorityOf(proxy)} ${what}`);
}

export function tunnelFailed(proxy: ProxyServer, target: Address, reason: string): HttpError {
  const message = `the proxy ${authorityOf(proxy)} did not connect to ${authorityOf(target)}: ${reason}`;
  return new HttpError('PROXY_FAILED', message);
}

/** Keeps a failure to reach the proxy from reading as the server's. */
export function blameProxy(error: unknown): never {
  if (!(error instanceof HttpError)) throw error;
  const unreachable = ['DNS_FAILED', 'CONNECTION_REFUSED', 'CONNECTION_FAILED'].includes(error.code);
  throw new HttpError(unreachable ? 'PROXY_FAILED' : error.code, `the proxy failed: ${error.message}`, error);
}
