import { isIP } from 'node:net';
import type { HstsStore } from '@nget/http-core';
import { spellLike } from '@nget/http-core/internal';
import { parseHstsHeader } from './hsts-header.js';

interface Policy {
  subdomains: boolean;
  /** In seconds. */
  created: number;
  maxAge: number;
}

const TITLE =
  '# HSTS 1.0 Known Hosts database\n# <hostname>\t<port>\t<incl. subdomains>\t<created>\t<max-age>\n';
const LINE = /^([^\s#]+)\s+(?:(\d+)\s+)?([01])\s+(\d+)\s+(\d+)[ \t\r]*$/gm;

/** A name is the same host with a final dot as without. */
function plainHost(host: string): string {
  return host.toLowerCase().replace(/\.$/, '');
}

/** By host and port with a tab between. Port 0 stands for the default ones. */
function parsePolicies(text: string): Map<string, Policy> {
  return new Map(
    [...text.matchAll(LINE)].map(([, host = '', port = '0', subdomains, created, maxAge]) => [
      `${plainHost(host)}\t${port}`,
      { subdomains: subdomains === '1', created: Number(created), maxAge: Number(maxAge) },
    ]),
  );
}

function isLive({ created, maxAge }: Policy): boolean {
  return created + maxAge > Date.now() / 1000;
}

/** The hosts that ask for https alone, read from and written as Wget's HSTS file. */
export class HstsPolicies implements HstsStore {
  readonly #known: Map<string, Policy>;
  readonly #learnt = new Map<string, Policy>();

  constructor(text: string) {
    this.#known = parsePolicies(text);
  }

  get changed(): boolean {
    return this.#learnt.size > 0;
  }

  upgrade(url: URL): URL | undefined {
    if (url.protocol !== 'http:' || this.#known.size === 0) return undefined;
    const labels = plainHost(url.hostname).split('.');
    const applies = labels.some((_label, index) => {
      const policy = this.#known.get(`${labels.slice(index).join('.')}\t${url.port || 0}`);
      return policy && isLive(policy) && (index === 0 || policy.subdomains);
    });
    return applies ? spellLike(new URL(url.href.replace('http:', 'https:')), url) : undefined;
  }

  store({ hostname, port }: URL, header: string): void {
    const asked = parseHstsHeader(header);
    if (!asked || isIP(hostname) || hostname.startsWith('[')) return;
    const policy = { ...asked, created: Math.floor(Date.now() / 1000) };
    for (const map of [this.#known, this.#learnt]) map.set(`${plainHost(hostname)}\t${port || 0}`, policy);
  }

  /** What the file holds `now`, which other runs may have changed, with what this one learnt. */
  merged(now: string): string {
    const policies = [...new Map([...parsePolicies(now), ...this.#learnt])].filter(([, policy]) =>
      isLive(policy),
    );
    const lines = policies.map(
      ([key, { subdomains, created, maxAge }]) => `${key}\t${Number(subdomains)}\t${created}\t${maxAge}\n`,
    );
    return TITLE + lines.join('');
  }
}
