// The JSON formats: a list of entries, bare or under `cookies`, or Nget's tree of domain, path and name.
import { parseExport } from './exports.js';
import { attempt, isExpired, keyOf, refuse } from './fields.js';
import { isHar, parseHar } from './har.js';
import { isObject, type JsonObject, readEntry, writeEntry } from './json-entry.js';
import { parseJson } from './json-syntax.js';
import type { Cookie, CookieFile, JsonFormat } from './types.js';

/** The place of one entry in a document. */
interface Slot {
  where: string;
  entry: unknown;
  /** Undefined removes the entry. */
  set(entry: JsonObject | undefined): void;
}

interface Document {
  root: unknown;
  format: JsonFormat;
  slots: Slot[];
  add(cookie: Cookie): void;
}

const REMOVED = Symbol('removed');

/** Plain assignment would lose a cookie named `__proto__`. */
function put<T>(object: JsonObject, key: string, value: T): T {
  Object.defineProperty(object, key, { value, enumerable: true, writable: true, configurable: true });
  return value;
}

function branch(object: JsonObject, key: string): JsonObject {
  const found = Object.hasOwn(object, key) ? object[key] : undefined;
  return isObject(found) ? found : put(object, key, {});
}

function branchesOf(node: unknown): [string, JsonObject][] {
  const entries = isObject(node) ? Object.entries(node) : undefined;
  if (entries?.every(([, child]) => isObject(child))) return entries as [string, JsonObject][];
  return refuse('this JSON is neither a list of cookies nor a jar of them by domain, path and name');
}

function treeDocument(root: unknown): Document {
  const slots: Slot[] = [];
  for (const [domain, paths] of branchesOf(root)) {
    for (const [path, names] of branchesOf(paths)) {
      for (const [key, entry] of Object.entries(names)) {
        slots.push({
          where: `cookie ${slots.length + 1}`,
          entry: isObject(entry) ? { domain, path, ...entry, key: entry.key || key } : entry,
          set: (next: JsonObject | undefined): void => void put(names, key, next),
        });
      }
    }
  }
  function add(cookie: Cookie): void {
    const names = branch(branch(root as JsonObject, cookie.domain), cookie.path);
    put(names, cookie.name, writeEntry(cookie, 'nget'));
  }
  return { root, format: 'nget', slots, add };
}

function listFormat(root: unknown, list: unknown[]): JsonFormat {
  const has = (field: string): boolean => list.some((entry) => isObject(entry) && field in entry);
  if (has('key') || (isObject(root) && String(root.version).startsWith('tough-cookie')))
    return 'tough-cookie';
  return has('hostOnly') || has('expirationDate') ? 'extension' : 'playwright';
}

function documentOf(root: unknown): Document {
  const list = isObject(root) ? root.cookies : root;
  if (!Array.isArray(list)) return treeDocument(root);
  const format = listFormat(root, list);
  const slots = list.map(
    (entry: unknown, index: number): Slot => ({
      where: `cookie ${index + 1}`,
      entry,
      set(next: JsonObject | undefined): void {
        list[index] = next ?? REMOVED;
      },
    }),
  );
  return { root, format, slots, add: (cookie: Cookie): void => void list.push(writeEntry(cookie, format)) };
}

function stringify({ root }: Document, indent: string): string {
  const prune = (_key: string, value: unknown): unknown =>
    Array.isArray(value) ? value.filter((item) => item !== REMOVED) : value;
  return `${JSON.stringify(root, prune, indent)}\n`;
}

/** Whether entries can be written into it under their usual names. */
function hasUsualShape(root: unknown): boolean {
  const list = isObject(root) ? root.cookies : root;
  if (!Array.isArray(list)) {
    const isBranch = (node: unknown): boolean => isObject(node) && Object.values(node).every(isObject);
    return isObject(root) && Object.values(root).every(isBranch);
  }
  return list.some(
    (entry) => isObject(entry) && (entry.name ?? entry.key) !== undefined && (entry.domain ?? entry.url),
  );
}

export function parseJsonCookies(text: string, domains: readonly string[]): CookieFile {
  const root = parseJson(text);
  if (isHar(root)) return parseHar(root);
  const other = hasUsualShape(root) ? undefined : parseExport(root, domains);
  if (other) return other;
  const { format, slots } = documentOf(root);
  const problems: string[] = [];
  const cookies = slots.flatMap(
    ({ where, entry }) => attempt(where, problems, () => readEntry(entry, format)) ?? [],
  );
  return { format, cookies, problems };
}

export function formatJar(cookies: readonly Cookie[]): string {
  const document = treeDocument({});
  for (const cookie of cookies) document.add(cookie);
  return stringify(document, '  ');
}

export function formatState(cookies: readonly Cookie[]): string {
  const entries = cookies.map((cookie) => {
    const entry = writeEntry(cookie, 'playwright');
    return cookie.domain.includes(':') ? { ...entry, domain: `[${cookie.domain}]` } : entry;
  });
  return `${JSON.stringify({ cookies: entries, origins: [] }, undefined, 2)}\n`;
}

export function updateJson(text: string, changes: Map<string, Cookie>): string {
  const document = documentOf(parseJson(text));
  // A browser's containers can hold the same cookie. The last is the one in use, so it alone is replaced.
  const slotsByKey = new Map<string, Slot[]>();
  for (const slot of document.slots) {
    const cookie = attempt('', [], () => readEntry(slot.entry, document.format));
    if (!cookie) continue;
    const twins = slotsByKey.get(keyOf(cookie));
    if (twins) twins.push(slot);
    else slotsByKey.set(keyOf(cookie), [slot]);
  }
  const now = Date.now();
  for (const [key, cookie] of changes) {
    const slots = slotsByKey.get(key) ?? [];
    const last = slots.at(-1);
    if (isExpired(cookie, now)) for (const slot of slots) slot.set(undefined);
    else if (last) last.set(writeEntry(cookie, document.format, last.entry as JsonObject));
    else document.add(cookie);
  }
  return stringify(document, /\n([ \t]+)/.exec(text)?.[1] ?? '');
}
