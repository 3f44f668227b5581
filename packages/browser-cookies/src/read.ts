import { type Cookie, isExpired } from '@nget/cookie-jar-convert';
import { attempt, checked, domainFilter, keyOf, refuse } from '@nget/cookie-jar-convert/internal';
import { BROWSERS } from './browsers.js';
import { readChromium } from './chromium.js';
import { readFirefox } from './firefox.js';
import { findProfile } from './profiles.js';
import type { BrowserCookies, BrowserSettings } from './types.js';

/**
 * Reads `BROWSER[:PROFILE]`, where the profile is a name or a folder, and changes nothing in it. Throws a
 * CookieFileError if there is no such profile or its database is broken.
 */
export async function readBrowserCookies(source: string, settings: BrowserSettings): Promise<BrowserCookies> {
  const [name = '', ...rest] = source.split(':');
  const browser =
    BROWSERS.get(name.toLowerCase()) ??
    refuse(`the browser must be one of ${[...BROWSERS.keys()].join(', ')}`);
  const inDomains = domainFilter(settings.domains);
  const now = Date.now();
  const isWanted = (cookie: Cookie): boolean => inDomains(cookie) && !isExpired(cookie, now);
  const profile = findProfile(browser, rest.join(':'), settings);
  const problems: string[] = [];
  const found = browser.keyNames
    ? await readChromium(browser, profile, settings, isWanted, problems)
    : readFirefox(profile, problems).filter(isWanted);
  const unique = new Map(found.map((cookie) => [`${cookie.hostOnly}${keyOf(cookie)}`, cookie]));
  const cookies = [...unique.values()].flatMap(
    (cookie) =>
      attempt(`a cookie of ${cookie.domain.replace(/[^ -~]/g, '?')}`, problems, () => checked(cookie)) ?? [],
  );
  return { profile: profile.folder, cookies, problems };
}
