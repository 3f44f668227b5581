import type { Header, HttpRequest } from '../types.js';

/** The `bound` headers of a request that may go to `url`, except those that the request sets itself. */
export function boundHeaders({ bound, hsts, headers = [] }: HttpRequest, url: URL): Header[] {
  const leadsThere = (origin: string): boolean =>
    origin === url.origin || hsts?.upgrade(new URL(origin))?.origin === url.origin;
  if (!bound?.origins.some(leadsThere)) return [];
  return bound.headers.filter(([name]) => !headers.some(([own]) => own.toLowerCase() === name.toLowerCase()));
}
