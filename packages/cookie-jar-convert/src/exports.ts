// JSON in shapes that are only read: other names for the fields, or other wrappings around the list.
import { withUsualNames } from './aliases.js';
import { attempt, refuse } from './fields.js';
import { type Pair, placePairs } from './header.js';
import { isObject, readEntry } from './json-entry.js';
import type { CookieFile } from './types.js';

const MAX_DEPTH = 4;

function isEntry(node: unknown): boolean {
  if (!isObject(node)) return false;
  const { name, value, domain, url } = withUsualNames(node);
  return typeof name === 'string' && value !== undefined && typeof (domain ?? url) === 'string';
}

function entriesIn(node: unknown, depth: number): unknown[] {
  if (isEntry(node)) return [node];
  if (Array.isArray(node) && node.some(isEntry)) return node;
  if (typeof node !== 'object' || node === null || depth === MAX_DEPTH) return [];
  return Object.values(node).flatMap((child) => entriesIn(child, depth + 1));
}

/** `{"sid": "1"}`, which Firefox's network panel puts under a title, or a list of names and values alone. */
function pairsIn(root: unknown): Pair[] | undefined {
  if (Array.isArray(root)) {
    const entries = root.map((entry) => (isObject(entry) ? withUsualNames(entry) : {}));
    const pairs = entries.map(({ name, value, domain, url }) => (domain || url ? [] : [name, value]));
    const isPair = (pair: unknown[]): pair is Pair =>
      typeof pair[0] === 'string' && typeof pair[1] === 'string';
    return pairs.length > 0 && pairs.every(isPair) ? pairs : undefined;
  }
  const map = isObject(root) ? (root['Request Cookies'] ?? root) : undefined;
  const pairs = isObject(map) ? Object.entries(map) : [];
  const isPair = (pair: [string, unknown]): pair is Pair => typeof pair[1] === 'string';
  return pairs.length > 0 && pairs.every(isPair) ? pairs : undefined;
}

/** Undefined if no cookies are found. */
export function parseExport(root: unknown, domains: readonly string[]): CookieFile | undefined {
  const entries = entriesIn(root, 0);
  if (entries.length === 0) {
    if (isObject(root) && typeof root.data === 'string' && 'version' in root)
      refuse('this export is encrypted; export the cookies again without a password');
    const pairs = pairsIn(root);
    // Without a domain, only the title tells such pairs from any other JSON.
    const isMeant = domains.length > 0 || (isObject(root) && 'Request Cookies' in root);
    return pairs && isMeant ? placePairs(pairs, domains) : undefined;
  }
  const problems: string[] = [];
  const cookies = entries.flatMap(
    (entry, index) => attempt(`cookie ${index + 1}`, problems, () => readEntry(entry, 'extension')) ?? [],
  );
  return { format: 'export', cookies, problems };
}
