import type { Layer } from './travel.js';

/** Asks by https where a host has demanded it. Its header counts only over a connection that is `verified`. */
export function hsts(verified: boolean): Layer {
  return {
    prepare(hop): void {
      const store = hop.request.hsts;
      if (!store) return;
      hop.url = store.upgrade(hop.url) ?? hop.url;
      if (hop.redirects === 0) hop.named = store.upgrade(hop.named) ?? hop.named;
    },
    review({ request }, { url, headers }): undefined {
      if (!request.hsts || !verified || url.protocol !== 'https:') return;
      const policy = headers.get('strict-transport-security');
      if (policy) request.hsts.store(url, policy);
    },
  };
}
