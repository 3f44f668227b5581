// A bare Cookie header, which has names and values but no domain.
import { readPlace } from './domains.js';
import { attempt, checked, LINE_END, refuse } from './fields.js';
import { type CookieFile, MissingDomainError } from './types.js';

export type Pair = [name: string, value: string];

const LABEL = /^cookie\s*:\s*/i;

export function pairOf(text: string): Pair {
  const at = text.indexOf('=');
  return [text.slice(0, Math.max(at, 0)).trim(), text.slice(at + 1).trim()];
}

export function pairsOf(header: string): Pair[] {
  return header.split(';').flatMap((text) => (text.trim() ? [pairOf(text)] : []));
}

export function placePairs(pairs: readonly Pair[], domains: readonly string[]): CookieFile {
  if (domains.length === 0) throw new MissingDomainError('these cookies name no domain');
  const problems: string[] = [];
  const cookies = domains
    .map(readPlace)
    .flatMap((place) =>
      pairs.flatMap(
        ([name, value], index) =>
          attempt(`cookie ${index + 1}`, problems, () =>
            checked({ name, value, ...place, path: '/', secure: false, httpOnly: false }),
          ) ?? [],
      ),
    );
  return { format: 'header', cookies, problems };
}

/** Undefined if the text is something else. */
export function parseHeader(text: string, domains: readonly string[]): CookieFile | undefined {
  const lines = text
    .split(LINE_END)
    // A browser's console puts quotes around `document.cookie`.
    .map((line) => line.trim().replace(/^(['"])(.*)\1$/, '$2'))
    .filter((line) => line !== '' && !/^(#|\/\/)/.test(line));
  const labelled = lines.filter((line) => LABEL.test(line));
  const headers = (labelled.length > 0 ? labelled : lines)
    .map((line) => line.replace(LABEL, ''))
    .filter(Boolean);
  if (headers.length === 0 || !headers.every((line) => /^[^\s=;]+ ?=[^\t]*$/.test(line))) return undefined;
  if (
    /;\s*(path=\/|max-age=\d|samesite=(lax|strict|none)|(httponly|secure)\s*(;|$))/im.test(headers.join('\n'))
  )
    refuse('this is a Set-Cookie header; keep only the NAME=VALUE at its start');
  return placePairs(headers.flatMap(pairsOf), domains);
}
