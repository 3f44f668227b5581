import type { Header, HttpRequest } from '../types.js';

/** Whether the `bound` headers of a request are meant for the origin of `url`. */
export function isBoundTo({ bound, hsts }: HttpRequest, url: URL): boolean {
  const leadsThere = (origin: string): boolean =>
    origin === url.origin || hsts?.upgrade(new URL(origin))?.origin === url.origin;
  return bound?.origins.some(leadsThere) ?? false;
}

/** The `bound` headers that may go to `url`, except those that the request sets itself. */
export function boundHeaders(request: HttpRequest, url: URL, trusted: boolean): Header[] {
  const { bound, headers = [] } = request;
  const meant = isBoundTo(request, url);
  if (!bound || !(meant || trusted)) return [];
  const taken = [...headers.map(([name]) => name.toLowerCase()), ...(meant ? [] : ['host'])];
  return bound.headers.filter(([name]) => !taken.includes(name.toLowerCase()));
}
