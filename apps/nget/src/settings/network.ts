import { isIP } from 'node:net';
import type { NetworkSettings } from '@nget/http-core';
import { usageError } from '../input-error.js';
import type { Options } from '../options/table.js';

const FAMILIES = { none: undefined, IPv4: 4, IPv6: 6 } as const;

async function localAddress(
  name: string | undefined,
  family: number | undefined,
): Promise<string | undefined> {
  if (!name || isIP(name)) return name || undefined;
  const { lookup } = await import('node:dns/promises');
  const found = await lookup(name, { family }).catch(() => {
    throw usageError(`--bind-address: cannot resolve ${name}`);
  });
  return found.address;
}

export async function networkSettings(options: Options): Promise<NetworkSettings> {
  const family = options.inet4Only ? 4 : options.inet6Only ? 6 : undefined;
  return {
    bindAddress: await localAddress(options.bindAddress, family),
    family,
    preferredFamily: FAMILIES[options.preferFamily ?? 'none'],
    dnsCache: !options.noDnsCache,
    dnsServers: options.dnsServers,
    dnsBindAddress: options.bindDnsAddress,
  };
}
