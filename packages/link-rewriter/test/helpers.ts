import { findLinks, rewriteLinks } from '../src/index.js';

export const DIRECTORY = 'http://site.test/dir/';

export function scan(source, info = {}) {
  return findLinks(Buffer.from(source), { kind: 'html', url: `${DIRECTORY}page.html`, ...info });
}

/** The URLs found, shortened where they lie in the page's directory. */
export function urls(source, info = {}) {
  return scan(source, info).links.map(({ url }) => url.replace(DIRECTORY, ''));
}

/** `target` is one for all links, or a function of the link. */
export function rewrite(source, target, info = {}) {
  const { links, plan } = scan(source, info);
  const targets = links.map((link) => (typeof target === 'function' ? target(link) : target));
  return Buffer.from(rewriteLinks(Buffer.from(source), plan, targets, { always: true }));
}

export const latin1 = (text) => Buffer.from(text, 'latin1');
