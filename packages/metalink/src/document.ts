import { MetalinkError, quoted } from './errors.js';
import { HEX_DIGITS, strongest } from './hashes.js';
import { resourceAt } from './resources.js';
import type { Algorithm, Description, MetalinkFile, Pieces, RefusedFile, Resource } from './types.js';
import { type Element, rootOf } from './xml.js';

export const MAX_DOCUMENT_BYTES = 16 * 1024 * 1024;

/** The children with a name, and those inside the wrapper that version 3 puts around them. */
function within(parent: Element, wrapper: string, name: string): Element[] {
  return [parent, ...parent.children(wrapper)].flatMap((element) => element.children(name));
}

function checkName(name: string): void {
  if (name === '') throw new MetalinkError('it has no name');
  if (/[\\\p{Control}]/u.test(name))
    throw new MetalinkError('its name is unsafe: it holds a backslash or a control character');
  if (/^[a-z]:/i.test(name) || name.split('/').some((segment) => /^\.{0,2}$/.test(segment)))
    throw new MetalinkError('its name is unsafe: it must be a relative path without . or .. in it');
}

function count(text: string, what: string): number {
  if (/^\+?\d{1,15}$/.test(text.trim())) return Number(text);
  throw new MetalinkError(`its ${what} ${quoted(text)} is not a number of bytes`);
}

function hexOf({ text }: Element, algorithm: Algorithm): string {
  if (text.length === HEX_DIGITS[algorithm] && !/[^\da-f]/i.test(text)) return text.toLowerCase();
  throw new MetalinkError(`its ${algorithm} hash is not ${HEX_DIGITS[algorithm]} hexadecimal digits`);
}

function strongestOf(file: Element, name: string): { algorithm: Algorithm; entry: Element } | undefined {
  return strongest(within(file, 'verification', name), (element) => element.attribute('type'));
}

function piecesOf(file: Element, size: number | undefined): Pieces | undefined {
  const found = strongestOf(file, 'pieces');
  if (!found || size === 0) return undefined;
  const { algorithm, entry } = found;
  const length = count(entry.attribute('length') ?? '', 'piece length');
  const hexes = entry
    .children('hash')
    .sort((a, b) => Number(a.attribute('piece')) - Number(b.attribute('piece')) || 0)
    .map((hash) => hexOf(hash, algorithm));
  if (length === 0 || hexes.length === 0 || (size !== undefined && hexes.length !== Math.ceil(size / length)))
    throw new MetalinkError(`its ${hexes.length} pieces of ${length} bytes do not add up to its size`);
  return { algorithm, length, hexes };
}

function resourceOf(element: Element, base: URL | undefined): Resource | undefined {
  // Version 3 has a preference instead, which runs the other way and ends at 100.
  const priority =
    element.attribute('priority') ?? Math.max(1, 101 - Number(element.attribute('preference')));
  return resourceAt(element.text, base, Number(priority), element.attribute('location'));
}

function resourcesOf(file: Element, base: URL | undefined): Pick<Description, 'mirrors' | 'metaurls'> {
  const found: Description = { mirrors: [], metaurls: [] };
  for (const element of [...within(file, 'resources', 'url'), ...file.children('metaurl')]) {
    const resource = resourceOf(element, base);
    if (!resource) continue;
    const isTorrent = element.attribute('type')?.trim().toLowerCase() === 'bittorrent';
    const mediaType = isTorrent ? 'torrent' : (element.attribute('mediatype') ?? '').trim().toLowerCase();
    if (element.name === 'url' && !isTorrent) found.mirrors.push(resource);
    else found.metaurls.push({ ...resource, mediaType, name: element.attribute('name') });
  }
  return found;
}

function fileOf(file: Element, base: URL | undefined): MetalinkFile | RefusedFile {
  const name = file.attribute('name')?.trim() ?? '';
  try {
    checkName(name);
    const sizeText = file.children('size')[0]?.text;
    const size = sizeText ? count(sizeText, 'size') : undefined;
    const hash = strongestOf(file, 'hash');
    const checksum = hash && { algorithm: hash.algorithm, hex: hexOf(hash.entry, hash.algorithm) };
    return { name, size, checksum, pieces: piecesOf(file, size), ...resourcesOf(file, base) };
  } catch (error) {
    if (!(error instanceof MetalinkError)) throw error;
    return { name, refusal: `the file ${quoted(name)} is refused: ${error.message}` };
  }
}

/**
 * The files of a Metalink 3 or 4 document, in order. `base` resolves relative URLs.
 * Throws a MetalinkError if the document as a whole cannot be used.
 */
export function readDocument(
  bytes: Uint8Array,
  base?: URL,
  { allowEmpty = false }: { allowEmpty?: boolean } = {},
): (MetalinkFile | RefusedFile)[] {
  if (bytes.length > MAX_DOCUMENT_BYTES) throw new MetalinkError('it is larger than the limit of 16 MiB');
  const root = rootOf(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length));
  if (root?.name !== 'metalink') throw new MetalinkError('it has no metalink element at its root');
  const files = within(root, 'files', 'file');
  if (files.length === 0 && !allowEmpty) throw new MetalinkError('it describes no file');
  return files.map((file) => fileOf(file, base));
}
