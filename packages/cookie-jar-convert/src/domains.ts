// The domains that a user names: to keep only their cookies, or to place cookies that name none.
import { isHost, readDomain, refuse } from './fields.js';
import type { Cookie } from './types.js';

export type Place = Pick<Cookie, 'domain' | 'hostOnly'>;

/** People paste URLs, and write `*.example.com` for a domain with its subdomains. */
export function readPlace(text: string): Place {
  const host =
    /^\w+:\/\//.test(text) && URL.canParse(text) ? new URL(text).hostname : text.trim().replace(/^\*\./, '.');
  const domain = readDomain(host);
  if (!isHost(domain)) refuse('a domain must be a host name, such as example.com');
  return { domain, hostOnly: !host.startsWith('.') };
}

export function isWithin(host: string, domain: string): boolean {
  return host === domain || host.endsWith(`.${domain}`);
}

export function reaches({ domain, hostOnly }: Place, host: string): boolean {
  return hostOnly ? domain === host : isWithin(host, domain);
}

/** Passes the cookies that are sent to one of the domains or to a host under it. With no domain, it passes all. */
export function domainFilter(domains: readonly string[] = []): (cookie: Cookie) => boolean {
  const hosts = domains.map((text) => readPlace(text).domain);
  return (cookie: Cookie): boolean =>
    hosts.length === 0 || hosts.some((host) => isWithin(cookie.domain, host) || reaches(cookie, host));
}
