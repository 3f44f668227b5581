import { statSync } from 'node:fs';
import { dirname, posix, relative, sep } from 'node:path';
import { unescape as percentDecode } from 'node:querystring';
import { crc32 } from 'node:zlib';
import { replaceFile } from '@nget/downloader/internal';
import { type DocumentInfo, findLinks, rewriteLinks, type Target } from '@nget/link-rewriter';
import type { Core } from '../core.js';
import { type Document, type Entry, finalOf } from '../frontier/url-table.js';
import type { Names } from '../names/names.js';
import { originalPath } from '../names/originals.js';
import { REUSED_BYTES, type ReadBuffer } from '../scan/read-buffer.js';
import { restore, undoOf } from './undo.js';

type Needs = Pick<Core, 'settings' | 'hooks' | 'table' | 'names' | 'journal'>;

/** The way from the folder of one file to another file. Both paths start at the output folder. */
function relativePath(from: string, to: string, names: Names): string {
  if (from.startsWith('../'))
    return relative(dirname(names.absolute(from)), names.absolute(to)).replaceAll(sep, '/');
  let shared = 0;
  for (let index = 0; index < from.length && from[index] === to[index]; index++) {
    if (from[index] === '/') shared = index + 1;
  }
  let up = '';
  for (let at = from.indexOf('/', shared); at >= 0; at = from.indexOf('/', at + 1)) up += '../';
  return up + to.slice(shared);
}

/** Stands for the output folder when links that are already local are read. */
const LOCAL = 'http://local.invalid/';

/** Rewrites the links of saved documents. */
export class Converter {
  readonly #core: Needs;
  readonly #buffer: ReadBuffer;
  readonly #scratch = Buffer.allocUnsafeSlow(REUSED_BYTES);
  #formerOwners: Map<string, Entry> | undefined;

  constructor(core: Needs, buffer: ReadBuffer) {
    this.#buffer = buffer;
    this.#core = core;
  }

  /** Returns whether the file changed. */
  convert(entry: Entry, document: Document): boolean {
    const bytes = this.#buffer.read(this.#core.names.absolute(document.original ?? (entry.path as string)));
    try {
      return this.#convert(entry, document, bytes);
    } finally {
      this.#buffer.release();
    }
  }

  #convert(entry: Entry, { info, edges, plan, crc, original, isNew }: Document, held: Buffer): boolean {
    const { names, table, settings, journal } = this.#core;
    const path = entry.path as string;
    const file = names.absolute(path);
    const wasConverted = !plan && crc32(held) !== crc;
    const restored = wasConverted ? restore(held, crc, journal?.stored.get(entry)?.undos) : undefined;
    if (wasConverted && !restored) return this.#convertAgain(path, held, info);
    const bytes = restored?.bytes ?? held;
    const scan = plan ? undefined : findLinks(bytes, info);
    const linked =
      scan?.links.map(({ url }) => table.entryFor(url)) ?? Array.from(edges, (edge) => table.targetOf(edge));
    const targets = linked.map((each) => this.#targetFor(each, path));
    const edits: number[] = [];
    const onEdit =
      journal && ((start: number, end: number, length: number) => edits.push(start, end, length));
    const options = {
      always: settings.links === 'local',
      scratch: this.#scratch,
      onEdit,
      ...settings.rewriting,
    };
    const converted = rewriteLinks(bytes, (scan?.plan ?? plan) as Uint32Array, targets, options);
    if (restored && held.equals(converted)) return false;
    if (converted !== bytes)
      journal?.converted(entry, [undoOf(bytes, converted, edits), ...(restored ? [restored.undo] : [])]);
    if (settings.keepOriginals && !original && edges.length > 0) {
      replaceFile(names.absolute(originalPath(entry, path, this.#core)), bytes, statSync(file).mtime);
    }
    const modified = settings.redateConverted && edges.length > 0 ? new Date() : undefined;
    // A page that this run brought is no old file that a power cut could cost.
    const fsync = settings.fsync || (isNew ? false : undefined);
    if (converted !== held || original || modified)
      replaceFile(file, converted, modified, { fsync, platform: settings.platform });
    return converted !== held;
  }

  /** A converted page without an undo is current, but what it links to may have come, gone or moved. */
  #convertAgain(path: string, bytes: Buffer, info: DocumentInfo): boolean {
    const { names, table, settings } = this.#core;
    if (settings.links === 'names') return false;
    const url = LOCAL + path.split('/').map(encodeURIComponent).join('/');
    const { links, plan } = findLinks(bytes, { ...info, url, base: undefined });
    const targets = links.map((link): Target => {
      const local = link.url.startsWith(LOCAL) ? percentDecode(link.url.slice(LOCAL.length)) : undefined;
      const linked = local === undefined ? table.entryFor(link.url) : this.#formerOwnerOf(local);
      const target = linked && this.#targetFor(linked, path);
      const same =
        local === undefined ? target && 'url' in target : linked && this.#savedPath(linked) === local;
      return same ? undefined : target;
    });
    const converted = rewriteLinks(bytes, plan, targets, settings.rewriting);
    if (converted !== bytes)
      replaceFile(names.absolute(path), converted, undefined, { platform: settings.platform });
    return converted !== bytes;
  }

  #savedPath(linked: Entry): string | undefined {
    const final = finalOf(linked);
    return this.#core.settings.links !== 'absolute' && final.state === 'done' ? final.path : undefined;
  }

  #targetFor(linked: Entry, from: string): Target {
    const { settings, names } = this.#core;
    const saved = this.#savedPath(linked);
    const namesOnly = settings.links === 'names';
    if (saved === undefined)
      return namesOnly && !settings.rewriting?.classic ? undefined : { url: linked.url };
    return namesOnly ? { name: posix.basename(saved) } : { path: relativePath(from, saved, names) };
  }

  #formerOwnerOf(path: string): Entry | undefined {
    if (!this.#formerOwners) {
      const stored = [...(this.#core.journal?.stored ?? [])];
      // Later ones win: an entry that left a path, then one that had it, then one that is still saved there.
      this.#formerOwners = new Map([
        ...stored.map(([entry, file]) => [file.wanted ?? file.path, entry] as const),
        ...stored.map(([entry, file]) => [file.path, entry] as const),
        ...stored
          .filter(([entry, file]) => this.#savedPath(entry) === file.path)
          .map(([entry, file]) => [file.path, entry] as const),
      ]);
    }
    return this.#formerOwners.get(path);
  }
}
