import { BlockList, isIP } from 'node:net';
import { domainToASCII } from 'node:url';
import type { Address } from '../connection/tcp.js';

type Rule = (target: Address) => boolean;

function familyOf(address: string): 'ipv4' | 'ipv6' {
  return isIP(address) === 6 ? 'ipv6' : 'ipv4';
}

function hostRule(pattern: string): Rule {
  if (pattern === '*') return () => true;
  const [, address = '', bits] = /^\[?([^\]/]*)\]?(?:\/(\d+))?$/.exec(pattern) ?? [];
  if (isIP(address)) {
    const width = isIP(address) === 6 ? 128 : 32;
    const prefix = Number(bits ?? width);
    const block = new BlockList();
    if (prefix <= width) block.addSubnet(address, prefix, familyOf(address));
    return ({ host }) => isIP(host) !== 0 && block.check(host, familyOf(host));
  }
  const domain = pattern.includes('/') ? '' : domainToASCII(pattern.replace(/^\*?\.|\.$/g, ''));
  return ({ host }) => domain !== '' && !isIP(host) && `.${host.replace(/\.$/, '')}`.endsWith(`.${domain}`);
}

/** One entry of a `no_proxy` list. Names are never looked up, and an entry that makes no sense matches nothing. */
export function bypassRule(entry: string): Rule {
  const [, pattern = entry, port] = /^(\[.*\]|[^:]*):(\d+)$/.exec(entry) ?? [];
  const matchesHost = hostRule(pattern);
  return (target) => (port === undefined || Number(port) === target.port) && matchesHost(target);
}
