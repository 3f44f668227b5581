import { Pool } from '../connection/pool.js';
import { timedOut } from '../connection/socket-errors.js';
import { redirectTarget } from '../layers/redirects.js';
import { abortListeners } from '../signals/aborts.js';
import type { ClientSettings } from '../types.js';
import { withoutCredentials } from '../urls/parts.js';

const MAX_BYTES = 64 * 1024;
const MAX_REDIRECTS = 3;
const LIMIT_MS = 10_000;

/** A bare pool has no layers, so no login, cookie or header of the user's can reach the address. */
function barePool({ timeouts, network, proxies, tls }: ClientSettings): Pool {
  return new Pool({
    timeouts,
    network,
    tls: { ...tls, identity: undefined },
    // Whoever has a proxy for the download does not expect a connection that passes it by.
    proxies: proxies && { ...proxies, http: proxies.http || proxies.https || proxies.ftp },
  });
}

async function get(pool: Pool, first: URL, readMs: number | undefined, signal: AbortSignal): Promise<Buffer> {
  let url = first;
  for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
    // An https server could need an issuer of its own.
    if (url.protocol !== 'http:') throw new Error('it redirects to a URL that is not http');
    const request = { method: 'GET', headers: ['Accept', '*/*'], body: undefined, readMs, signal };
    const { head, body } = await pool.send({ ...request, url: withoutCredentials(url) });
    if (head.status === 200) {
      const chunks: Buffer[] = [];
      let size = 0;
      await body.read((chunk: Buffer): undefined => {
        size += chunk.length;
        if (size > MAX_BYTES) throw new Error(`the reply is larger than ${MAX_BYTES / 1024} KiB`);
        chunks.push(Buffer.from(chunk));
      });
      return Buffer.concat(chunks);
    }
    body.cancel();
    const target = redirectTarget({ ...head, url });
    if (!target) throw new Error(`the server answered ${head.status}`);
    url = target;
  }
  throw new Error(`more than ${MAX_REDIRECTS} redirects`);
}

/** Fetches a caIssuers URL. It comes from a server that nobody vouches for yet, so size and time are bounded. */
export async function fetchIssuer(url: URL, settings: ClientSettings, signal?: AbortSignal): Promise<Buffer> {
  signal?.throwIfAborted();
  const pool = barePool(settings);
  const stop = new AbortController();
  const abort = (): void => stop.abort(signal?.reason);
  const timer = setTimeout(() => stop.abort(timedOut('the request', LIMIT_MS)), LIMIT_MS);
  if (signal) abortListeners(signal).add(abort);
  try {
    return await get(pool, url, settings.timeouts?.readMs, stop.signal);
  } finally {
    clearTimeout(timer);
    if (signal) abortListeners(signal).delete(abort);
    pool.close();
  }
}
