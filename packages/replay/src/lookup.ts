import { Parser } from 'htmlparser2';
import mime from 'mime';
import { bytesOf, type Capture, isPage, type Recording, redirectOf } from './recording.js';

/** A `payload` is what React's server components send in place of a page, often under the page's own path. */
export type Wanted = 'page' | 'payload' | 'any';

const MAX_REDIRECTS = 20;
const MAX_SHELL_TEXT = 60;
const UNSEEN = new Set(['script', 'style', 'noscript', 'template', 'title', 'svg']);

function suits(capture: Capture, query: string, wanted: Wanted): boolean {
  if (wanted === 'payload') return !isPage(capture);
  const isPayload = new URLSearchParams(query).has('_rsc') || capture.type?.startsWith('text/x-component');
  // A static export keeps its payloads in plain files, which are the same under any query.
  return !isPayload || isPage(capture) || capture.type?.startsWith('text/plain') === true;
}

/** Equal values count most, then shared names. A parameter that was not asked for counts against. */
function likeness(asked: URLSearchParams, query: string): number {
  let score = 0;
  for (const [name, value] of new URLSearchParams(query))
    score += asked.has(name, value) ? 1000 : asked.has(name) ? 1 : -2;
  return score;
}

function nearest(recording: Recording, url: URL, wanted: Wanted): Capture | undefined {
  const queries = recording.at(url);
  const exact = queries?.get(url.search);
  if (exact && (wanted !== 'payload' || !isPage(exact))) return exact;
  let best = exact;
  let bestScore = -Infinity;
  for (const [query, capture] of queries ?? []) {
    // A redirect that only changes the query would lead here again.
    const loops = capture.location && recording.at(new URL(capture.location)) === queries;
    if (loops || capture.status >= 400 || !suits(capture, query, wanted)) continue;
    const score = likeness(url.searchParams, query);
    if (score > bestScore) [best, bestScore] = [capture, score];
  }
  return best;
}

function changed(url: URL, parts: Partial<Pick<URL, 'pathname' | 'protocol' | 'search'>>): URL {
  return Object.assign(new URL(url), parts);
}

/** The same page under another of the spellings that static servers take. */
function respelled(recording: Recording, url: URL): Capture | undefined {
  const { pathname: path } = url;
  const pageAt = (pathname: string): Capture | undefined => {
    const capture = nearest(recording, changed(url, { pathname }), 'page');
    return capture && isPage(capture) ? capture : undefined;
  };
  // Relative links need the folder to be right.
  const movedTo = (pathname: string): Capture => redirectOf(url.href, changed(url, { pathname }).href);
  if (path.endsWith('/')) {
    const bare = path.slice(0, -1);
    const index = pageAt(`${path}index.html`) ?? pageAt(`${path}index.htm`);
    return index ?? (bare && (pageAt(bare) ?? pageAt(`${bare}.html`)) ? movedTo(bare) : undefined);
  }
  if (path.endsWith('.html')) return pageAt(path.replace(/(?:(?<=\/)index)?\.html$/, ''));
  const isFolder = pageAt(`${path}/`) ?? pageAt(`${path}/index.html`);
  return pageAt(`${path}.html`) ?? (isFolder && movedTo(`${path}/`));
}

/** The capture for a URL, or for the nearest one that means the same thing. */
export function find(recording: Recording, url: URL, wanted: Wanted): Capture | undefined {
  const within = (each: URL): Capture | undefined =>
    nearest(recording, each, wanted) ?? (wanted === 'payload' ? undefined : respelled(recording, each));
  const found = within(url);
  if (found) return found;
  const other = within(changed(url, { protocol: url.protocol === 'http:' ? 'https:' : 'http:' }));
  return other?.location === url.href ? undefined : other;
}

/** The URL at the end of the recorded redirects, if it has a capture. */
export function landing(recording: Recording, start: string): URL | undefined {
  let url = new URL(start);
  for (let hops = 0; hops < MAX_REDIRECTS; hops++) {
    const capture = find(recording, url, 'page');
    if (!capture?.location) return capture && url;
    url = new URL(capture.location);
  }
  return undefined;
}

/** Whether a page has scripts, and next to nothing to show without them. */
async function isShell(capture: Capture): Promise<boolean> {
  const body = await capture.open();
  let [scripts, shown, unseen] = [0, 0, 0];
  new Parser({
    onopentag(name: string): void {
      if (name === 'script') scripts++;
      if (UNSEEN.has(name)) unseen++;
      if (name === 'a' && unseen === 0) shown += MAX_SHELL_TEXT;
    },
    onclosetag(name: string): void {
      if (UNSEEN.has(name)) unseen--;
    },
    ontext(text: string): void {
      if (unseen === 0) shown += text.trim().length;
    },
  }).end(body && (await bytesOf(body)).toString('latin1'));
  return scripts > 0 && shown < MAX_SHELL_TEXT;
}

/** The page of the single-page app that `url` may be a route of: the nearest above it, or else the start page. */
export async function findShell(recording: Recording, url: URL): Promise<Capture | undefined> {
  if (!/^(text\/html)?$/.test(mime.getType(url.pathname.replace(/^[^.]*$/, '')) ?? '')) return undefined;
  const folders = [...url.pathname.matchAll(/\//g)].map(({ index }) => url.pathname.slice(0, index + 1));
  const above = folders.reverse().map((pathname) => changed(url, { pathname, search: '' }).href);
  const start = recording.starts.find((each) => landing(recording, each)?.origin === url.origin);
  for (const each of start ? [...above, start] : above) {
    const final = landing(recording, each);
    const capture = final?.origin === url.origin ? find(recording, final, 'page') : undefined;
    if (capture && isPage(capture) && (await isShell(capture))) return capture;
  }
  return undefined;
}
