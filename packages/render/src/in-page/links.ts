import type { Watched } from './watch.js';

/**
 * The URLs of the plain links to other pages of this origin. With `wanted`, it clicks the links to these in turn until
 * a script takes one over, and returns those that it clicked.
 */
export function visitLinks(wanted?: string[]): { urls: string[]; routed: boolean } {
  const special =
    '[download], [rel~=nofollow], [role=button], [data-method], [data-turbo-method], [data-confirm], [target]:not([target=""], [target=_self])';
  const links = new Map<string, HTMLAnchorElement>();
  for (const each of (window as unknown as Watched).__nget.elements()) {
    if (!(each instanceof HTMLAnchorElement) || each.origin !== location.origin) continue;
    const isHere = each.pathname === location.pathname && each.search === location.search;
    if (!isHere && !each.matches(special)) links.set(each.origin + each.pathname + each.search, each);
  }
  if (!wanted) return { urls: [...links.keys()], routed: false };
  const urls: string[] = [];
  for (const url of wanted) {
    const link = links.get(url);
    if (!link) continue;
    urls.push(url);
    let routed = true;
    // It is the last listener, and keeps the browser itself from following the link.
    const stay = (event: Event): void => {
      routed = event.defaultPrevented;
      event.preventDefault();
    };
    window.addEventListener('click', stay);
    link.click();
    window.removeEventListener('click', stay);
    if (routed) return { urls, routed };
  }
  return { urls, routed: false };
}

/** Goes back to a URL that a router has left. Returns whether the history still has it. */
export function returnTo(url: string): boolean {
  const { navigation } = window as unknown as {
    navigation: { entries(): { url: string; index: number }[]; currentEntry: { index: number } };
  };
  const entry = navigation.entries().findLast((each) => each.url === url);
  if (entry) history.go(entry.index - navigation.currentEntry.index);
  return entry !== undefined;
}
