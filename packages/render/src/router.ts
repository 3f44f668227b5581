import { returnTo, visitLinks } from './in-page/links.js';
import type { Step } from './tab.js';
import type { Traffic } from './traffic.js';

/**
 * A router loads other files for a page than a browser that opens it does, so one link to each page is clicked.
 * `clicked` holds the URLs that any tab has had its router go to.
 */
export async function tryRouter(
  step: Step,
  traffic: Traffic,
  followed: (urls: string[]) => Promise<string[]>,
  clicked: Set<string>,
): Promise<void> {
  const start = await step(async (page) => ({
    url: page.url(),
    ...(await page.evaluate(visitLinks, undefined)),
  }));
  if (!start) return;
  const wanted = new Set(await followed(start.urls));
  for (let goesOn = true; goesOn; ) {
    for (const url of wanted) if (clicked.has(url)) wanted.delete(url);
    if (wanted.size === 0) return;
    traffic.beforeClick();
    const outcome = await step(async (page, settle) => {
      const { urls, routed } = await page.evaluate(visitLinks, [...wanted]);
      for (const url of urls) wanted.delete(url);
      if (routed) {
        clicked.add(urls.at(-1) as string);
        await settle();
        return true;
      }
      if (wanted.size === 0 || page.url() === start.url) return false;
      // The links that are left are only on the page where this began.
      const hasMoved = await page.evaluate(returnTo, start.url);
      if (hasMoved) await settle();
      return hasMoved && page.url() === start.url;
    });
    goesOn = outcome === true;
  }
}
