// The URL standard turns `'` in a query into `%27`, which is another URL to a server that signs it. So a URL's
// `href` stays what it is known by, and the query as it came rides along for the request.
// Use `readUrl` on text from outside, and `spelled` where a URL has to travel as text.

/** Registered, since the cluster's bundle may hold a second copy of this module. */
const QUERY: unique symbol = Symbol.for('nget.query');

type Spelled = URL & { [QUERY]?: string };

/** As `URL.parse`, but it remembers how the query was written. */
export function readUrl(text: string, base?: URL | string): URL | null {
  const url: Spelled | null = URL.parse(text, base?.toString());
  if (!url?.href.includes('%27')) return url;
  const written = /^[^?#]*(\?.*)/s.exec(text)?.[1];
  if (written === undefined)
    return base ? spellLike(url, typeof base === 'string' ? exactUrl(base) : base) : url;
  // A scheme that the standard does not know gets every other escape.
  const { search } = new URL(`x:/${written}`);
  if (search !== url.search) url[QUERY] = search;
  return url;
}

/** `readUrl` for a text that is known to be a URL. */
export function exactUrl(text: string, base?: URL | string): URL {
  return readUrl(text, base) ?? new URL(text, base);
}

/** Hands the spelling of `original` on to a URL that was made from it. */
export function spellLike(copy: Spelled, original: Spelled): URL {
  if (original[QUERY]) copy[QUERY] = original[QUERY];
  return copy;
}

/** With its `?`, even if it is empty. */
function queryOf(url: Spelled): string {
  const { search, href, [QUERY]: written } = url;
  if (search === '') return href.includes('?') && /^[^#]*\?/.test(href) ? '?' : '';
  // The URL may have been changed since it was read.
  return written && standardSpelling(written) === search ? written : search;
}

/** The path and the query, as a request names them. */
export function requestTarget(url: URL): string {
  return url.pathname + queryOf(url);
}

/** The `href`, with the query as it came. */
export function spelled(url: Spelled): string {
  return url[QUERY] ? url.href.replace(/\?[^#]*/, () => queryOf(url)) : url.href;
}

/** The `href` that a text from `spelled` stands for. */
export function standardSpelling(text: string): string {
  if (!text.includes("'")) return text;
  return text.replace(/[?#][^#]*/, (part: string): string =>
    part[0] === '?' ? part.replaceAll("'", '%27') : part,
  );
}
