import type { Entry, UrlTable } from '../frontier/url-table.js';

/** How many nested folders may offer one relative link: with the same bytes, and with any. */
const MAX_COPIES = 4;
const MAX_NESTINGS = 6;
/** How often one segment may stand in a path. */
const MAX_REPEATS = 7;
/** How many links in a row may each add to a query: repeating a parameter, and in any way. */
const MAX_REPEATED_PARAMETERS = 4;
const MAX_QUERY_GROWTH = 8;
/** How far back the way to a page is read. A path that has grown at each of these steps is a trap too. */
const MAX_TRAIL = 64;

const urlOf = ({ document, url }: Entry): string => document?.info.url ?? url;
const pathOf = (url: string): string => url.replace(/[?#].*/, '');
const folderOf = (url: string): string => pathOf(url).replace(/[^/]*$/, '');
const asFolder = (url: string): string => pathOf(url).replace(/\/?$/, '/');
const segmentsOf = (url: string): string[] => pathOf(url).split('/').slice(3);
const signsIn = (url: string): number => url.replace(/[a-z\d_-]+/gi, '').length;

function mostRepeats(items: readonly string[]): number {
  const counts = new Map<string, number>();
  let most = 0;
  for (const item of items) {
    const count = (counts.get(item) ?? 0) + 1;
    counts.set(item, count);
    most = Math.max(most, count);
  }
  return most;
}

/** How many of the latest links, in a row, led to a URL that `grew`. */
function streak(url: string, trail: readonly Entry[], grew: (from: string, to: string) => boolean): number {
  const end = trail.findIndex(
    (page, index) => !grew(urlOf(page), index ? urlOf(trail[index - 1] as Entry) : url),
  );
  return end < 0 ? trail.length : end;
}

function queryGrows(url: string, trail: readonly Entry[]): boolean {
  if (!url.includes('?')) return false;
  // A page number or a cursor takes the place of the last one, and so never grows for long.
  const steps = streak(
    url,
    trail,
    (from, to) =>
      to.includes('?') && to.length > from.length && (to.startsWith(from) || signsIn(to) > signsIn(from)),
  );
  if (steps <= MAX_REPEATED_PARAMETERS) return false;
  return (
    steps > MAX_QUERY_GROWTH || mostRepeats([...new URL(url).searchParams.keys()]) > MAX_REPEATED_PARAMETERS
  );
}

/** Whether folder after folder on the way here has had this same link to a folder below it. */
function nests(url: string, trail: readonly Entry[], table: UrlTable, baseOf: typeof folderOf): boolean {
  const page = trail[0] as Entry;
  const base = baseOf(urlOf(page));
  const step = url.slice(base.length);
  if (!url.startsWith(base) || baseOf(url) === base) return false;
  const folders = new Set<string>();
  const copies = new Set<string>();
  for (const earlier of trail) {
    const folder = baseOf(urlOf(earlier));
    const target = base.startsWith(folder) ? table.find(folder + step) : undefined;
    if (!target || !earlier.document?.edges.some((edge) => table.targetOf(edge) === target)) continue;
    folders.add(folder);
    if (earlier.document.crc === page.document?.crc) copies.add(folder);
  }
  return copies.size >= MAX_COPIES || folders.size >= MAX_NESTINGS;
}

/**
 * Whether a link of `page` goes on with a series of URLs that has no end. It is judged by the way that led to it,
 * since a deep or repetitive URL alone may well be honest.
 */
export function isTrap(url: string, page: Entry, table: UrlTable): boolean {
  if (page.depth < MAX_COPIES - 1 || url.length <= urlOf(page).length) return false;
  const trail: Entry[] = [];
  for (let at: Entry | undefined = page; at && trail.length < MAX_TRAIL; at = at.parent) trail.push(at);
  if (queryGrows(url, trail)) return true;
  const segments = segmentsOf(url);
  const before = segmentsOf(urlOf(page));
  if (segments.length > before.length && segments.length >= MAX_COPIES) {
    if (mostRepeats(segments) > Math.max(MAX_REPEATS, mostRepeats(before))) return true;
    if (nests(url, trail, table, folderOf) || nests(url, trail, table, asFolder)) return true;
  }
  return (
    trail.length === MAX_TRAIL && streak(url, trail, (from, to) => to.length > from.length) === MAX_TRAIL
  );
}
