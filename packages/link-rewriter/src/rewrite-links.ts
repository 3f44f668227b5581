import { writeTarget } from './escape.js';
import {
  actionOf,
  DECLARE,
  depthOf,
  EDIT_WORDS,
  groupOf,
  hasFragment,
  type Plan,
  placeOf,
  REMOVE,
  readPlan,
  syntaxOf,
} from './plan.js';
import type { Target } from './types.js';

/** The groups whose obstacles must go: those with a link made local, and group 0. */
function clearedGroups(edits: Uint32Array, targets: readonly Target[]): Set<number> {
  const groups = new Set([0]);
  for (let at = 0; at < edits.length; at += EDIT_WORDS) {
    const details = edits[at + 3] as number;
    if (groupOf(details) === 0 || actionOf(details) >= REMOVE) continue;
    const target = targets[edits[at + 2] as number];
    if (target && 'path' in target) groups.add(groupOf(details));
  }
  return groups;
}

function folderAsWritten(bytes: Uint8Array, unit: Plan['unit'], start: number, end: number): string {
  const link =
    unit === 'latin1'
      ? Buffer.from(bytes.subarray(start, end)).toString('latin1')
      : new TextDecoder(unit).decode(bytes.subarray(start * 2, end * 2));
  const bareHost = /^((?:[a-z][\w+.-]*:)?\/\/[^/?]*)(?:\?|$)/i.exec(link)?.[1];
  return bareHost ? `${bareHost}/` : (/^[^?]*\//.exec(link)?.[0] ?? '');
}

/** The new text for each edit, or nothing where it does not apply. */
function replacements(
  bytes: Uint8Array,
  { edits, declaration, unit }: Plan,
  targets: readonly Target[],
  classic: boolean,
): (string | undefined)[] {
  const cleared = clearedGroups(edits, targets);
  const written = new Map<number, string>();
  const texts: (string | undefined)[] = [];
  for (let at = 0; at < edits.length; at += EDIT_WORDS) {
    const link = edits[at + 2] as number;
    const details = edits[at + 3] as number;
    const target = targets[link];
    let text: string | undefined;
    if (classic && actionOf(details) >= REMOVE)
      text = actionOf(details) === REMOVE && groupOf(details) === 0 ? ' href=""' : undefined;
    else if (actionOf(details) === DECLARE) text = declaration;
    else if (actionOf(details) === REMOVE) text = cleared.has(groupOf(details)) ? '' : undefined;
    else if (target) {
      const key = link * 128 + placeOf(details);
      text = written.get(key);
      if (text === undefined) {
        text = writeTarget(
          target,
          syntaxOf(details),
          depthOf(details),
          hasFragment(details),
          classic && unit === 'latin1',
        );
        written.set(key, text);
      }
      if ('name' in target)
        text = folderAsWritten(bytes, unit, edits[at] as number, edits[at + 1] as number) + text;
    }
    texts.push(text);
  }
  return texts;
}

/** Puts quotes around the new links that are bare attribute values. Their edits grow to take in a fragment. */
function quotingBareValues(bytes: Uint8Array, plan: Plan, texts: (string | undefined)[]): Plan {
  const edits = plan.edits.slice();
  for (const [index, text] of texts.entries()) {
    const [start = 0, end = 0, , details = 0] = edits.subarray(index * EDIT_WORDS, (index + 1) * EDIT_WORDS);
    const isValue = text !== undefined && syntaxOf(details) === 'plain' && depthOf(details) === 1;
    if (!isValue || bytes[start - 1] !== '='.charCodeAt(0)) continue;
    let stop = end;
    while ((bytes[stop] ?? 0) > 0x20 && bytes[stop] !== '>'.charCodeAt(0)) stop++;
    const fragment = Buffer.from(bytes.subarray(end, stop)).toString('latin1');
    if (fragment.includes('"')) continue;
    texts[index] = `"${text}${fragment}"`;
    edits[index * EDIT_WORDS + 1] = stop;
  }
  return { ...plan, edits };
}

function isWritten(bytes: Uint8Array, start: number, end: number, text: string): boolean {
  if (end - start !== text.length) return false;
  for (let index = 0; index < text.length; index++) {
    if (bytes[start + index] !== text.charCodeAt(index)) return false;
  }
  return true;
}

function lengthOf(texts: readonly (string | undefined)[]): number {
  let length = 0;
  for (const text of texts) length += text?.length ?? 0;
  return length;
}

function splice(
  bytes: Uint8Array,
  { edits, unit }: Plan,
  texts: (string | undefined)[],
  { scratch, onEdit }: RewriteOptions,
): Buffer {
  const width = unit === 'latin1' ? 1 : 2;
  const room = width * lengthOf(texts);
  const size = room + bytes.length;
  // The input sits at the end of the output and moves forward piece by piece, which needs no view per piece.
  const output =
    scratch && scratch.length >= size
      ? Buffer.from(scratch.buffer, scratch.byteOffset, size)
      : Buffer.from(new ArrayBuffer(size));
  output.set(bytes, room);
  let length = 0;
  let consumed = 0;
  let reached = 0;
  for (let edit = 0; edit < texts.length; edit++) {
    const text = texts[edit];
    const start = (edits[edit * EDIT_WORDS] as number) * width;
    if (text === undefined || start < reached) continue;
    reached = (edits[edit * EDIT_WORDS + 1] as number) * width;
    // Most relative links stay as they are.
    if (width === 1 && isWritten(bytes, start, reached, text)) continue;
    output.copyWithin(length, room + consumed, room + start);
    length += start - consumed;
    consumed = reached;
    onEdit?.(start, reached, text.length * width);
    for (let index = 0; index < text.length; index++) {
      const code = text.charCodeAt(index);
      if (width === 1) output[length++] = code;
      else
        length =
          unit === 'utf-16le' ? output.writeUInt16LE(code, length) : output.writeUInt16BE(code, length);
    }
  }
  output.copyWithin(length, room + consumed);
  return output.subarray(0, length + bytes.length - consumed);
}

export interface RewriteOptions {
  /** Declare the charset and neutralise `<base>` even if no link has a target, as in a page without links. */
  always?: boolean;
  /** Escape as little as will do, quote bare values, empty `<base href>` rather than drop it, and make no other edit. */
  classic?: boolean;
  /** Told the length of all the new text before room is made for it. It may throw. */
  beforeSplice?: (length: number) => void;
  /** Memory, apart from `bytes`, that the result may be a view of. It spares a buffer for each of many documents. */
  scratch?: Uint8Array;
  /** Told of each edit in turn: where it starts and ends in `bytes`, and how many bytes take that place. */
  onEdit?: (start: number, end: number, length: number) => void;
}

/**
 * Points each link at its target, `targets[i]` being for `links[i]` of the scan that gave `plan`.
 * Returns `bytes` itself if nothing changes, or if they are not the bytes that were scanned.
 */
export function rewriteLinks(
  bytes: Uint8Array,
  plan: Uint32Array,
  targets: readonly Target[],
  { always = false, classic = false, beforeSplice, scratch, onEdit }: RewriteOptions = {},
): Uint8Array {
  const steps = always || targets.some(Boolean) ? readPlan(plan, bytes) : undefined;
  if (!steps) return bytes;
  const texts = replacements(bytes, steps, targets, classic);
  beforeSplice?.(lengthOf(texts));
  const quotes = classic && steps.unit === 'latin1';
  const output = splice(bytes, quotes ? quotingBareValues(bytes, steps, texts) : steps, texts, {
    scratch,
    onEdit,
  });
  return output.equals(bytes) ? bytes : output;
}
