import type { Watched } from './watch.js';

/** The markup of a frame with that of its shadow roots, to find links in. */
export function readFrame(): { url: string; html: string; opened: string[] } {
  const { elements, opened } = (window as unknown as Watched).__nget;
  const shadows = elements().map((each) => each.shadowRoot?.innerHTML ?? '');
  const base = document.querySelector('base[href]');
  // A router may have moved the page since the browser resolved this.
  base?.setAttribute('href', document.baseURI);
  const url = /^https?:/.test(document.URL) ? document.URL : document.baseURI;
  return { url, html: (document.documentElement?.outerHTML ?? '') + shadows.join(''), opened };
}
