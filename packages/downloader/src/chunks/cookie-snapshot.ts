import type { CookieJar } from '@nget/http-core';

/** The Cookie header for each URL on the way to a file. The jar itself stays on the main thread. */
export type CookieSnapshot = { origin: string; path: string; header: string | undefined }[];

/** The Set-Cookie values that a worker received, for the real jar. */
export type CookiesReceived = { url: string; setCookies: readonly string[] }[];

export function snapshotOf(jar: CookieJar | undefined, urls: readonly URL[]): CookieSnapshot {
  return urls.map((url) => ({ origin: url.origin, path: url.pathname, header: jar?.headerFor(url) }));
}

export function jarOver(snapshot: CookieSnapshot, received: CookiesReceived): CookieJar {
  return {
    headerFor: (url) =>
      snapshot.find(({ origin, path }) => origin === url.origin && path === url.pathname)?.header,
    store: (url, setCookies): undefined => void received.push({ url: url.href, setCookies }),
  };
}
