import { gunzipSync } from 'node:zlib';
import type { Exploring } from '@nget/crawler';

/** The start of a name, and the hash that ends it. */
const HASHED = /^([\w-]*?)[\da-f]{6,}$/;
const MAX_LIST_BYTES = 16 * 1024 * 1024;
/** One miss may be a gap in a list, or a name of another kind. */
const MISSES_IN_A_ROW = 2;

function textOf(body: Buffer): string {
  try {
    return gunzipSync(body, { maxOutputLength: MAX_LIST_BYTES }).toString('latin1');
  } catch {
    return body.toString('latin1', 0, MAX_LIST_BYTES);
  }
}

/**
 * A search may load only the parts of its index that a word needs, and then other words fail in the copy. Some file
 * that it loaded lists them all, so the names around one that it used are fetched in the same way.
 *
 * `used` are the URLs that the search loaded, and `bodies` all the data that its page was given.
 */
export async function fetchOtherParts(
  used: readonly string[],
  bodies: Iterable<Buffer>,
  tryUrl: Exploring['tryUrl'],
): Promise<void> {
  const parts = used.flatMap((href) => {
    const url = new URL(href);
    const pieces = url.pathname.slice(url.pathname.lastIndexOf('/') + 1).split('.');
    const name = pieces.find((piece) => HASHED.test(piece));
    if (name === undefined) return [];
    const urlOf = (other: string): string =>
      new URL(`./${pieces.map((piece) => (piece === name ? other : piece)).join('.')}${url.search}`, url)
        .href;
    return { name, urlOf };
  });
  if (parts.length === 0) return;
  const texts = [...bodies].map(textOf);
  const found = new Set(parts.map(({ name }) => name));
  const tried = new Set<string>();
  for (const { name, urlOf } of parts) {
    const alike = new RegExp(`${HASHED.exec(name)?.[1]}[\\da-f]{6,}`, 'g');
    for (const text of texts.filter((each) => each.includes(name))) {
      const names = [...new Set(text.match(alike))];
      const at = names.indexOf(name);
      if (at < 0) continue;
      for (const side of [names.slice(at + 1), names.slice(0, at).reverse()]) {
        let misses = 0;
        for (const other of side) {
          if (found.has(other)) continue;
          const url = urlOf(other);
          if (!tried.has(url) && (await tryUrl(url))) {
            found.add(other);
            misses = 0;
          } else misses++;
          tried.add(url);
          if (misses === MISSES_IN_A_ROW) break;
        }
      }
    }
  }
}
