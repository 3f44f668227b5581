import { crc32 } from 'node:zlib';
import type { DecodedDocument } from './charset.js';
import { type Obstacle, type Span, SYNTAXES, type Syntax } from './scan/spans.js';

// A plan is a header, the text of the charset declaration, and then the edits in document order.
// The header: the document's checksum, its code unit, the declaration's length.
// An edit: start, end (both in code units), link index, details.
const HEADER_WORDS = 3;
export const EDIT_WORDS = 4;
const UNITS = ['latin1', 'utf-16le', 'utf-16be'] as const;

// The details, from the lowest bit: the action (3 bits), the depth (3), whether a fragment follows (1), the group.
// An action is one of these two, or the index of the syntax in which to write a link.
export const REMOVE = 6;
export const DECLARE = 7;

export const actionOf = (details: number): number => details & 7;
export const syntaxOf = (details: number): Syntax => SYNTAXES[actionOf(details)] as Syntax;
export const depthOf = (details: number): number => (details >> 3) & 7;
export const hasFragment = (details: number): boolean => (details & 64) !== 0;
export const groupOf = (details: number): number => details >>> 7;
/** Equal for edits that write a link in the same way. */
export const placeOf = (details: number): number => details & 127;

export interface Plan {
  unit: (typeof UNITS)[number];
  declaration: string;
  edits: Uint32Array;
}

export class PlanWriter {
  /** Outside the heap, where the collector need not move it. */
  private words = new Uint32Array(256 * EDIT_WORDS);
  private length = 0;

  /** Spans must come in document order. */
  addLink(span: Span, link: number): void {
    const place = SYNTAXES.indexOf(span.syntax) | (span.depth << 3) | (span.fragment ? 64 : 0);
    if (this.length === this.words.length) {
      const full = this.words;
      this.words = new Uint32Array(full.length * 2);
      this.words.set(full);
    }
    const { words } = this;
    words[this.length++] = span.start;
    words[this.length++] = span.end;
    words[this.length++] = link;
    words[this.length++] = place | (span.owner.group << 7);
  }

  finish(bytes: Uint8Array, { encoding, declaration }: DecodedDocument, obstacles: Obstacle[]): Uint32Array {
    const linkEdits = this.words.subarray(0, this.length);
    const others = obstacles.map(({ start, end, group }): [number, ...number[]] => [
      start,
      end,
      0,
      REMOVE | (group << 7),
    ]);
    if (declaration) others.unshift([declaration.start, declaration.end, 0, DECLARE]);
    others.sort((a, b) => a[0] - b[0]);

    const text = Array.from(declaration?.text ?? '', (character) => character.charCodeAt(0));
    let length = HEADER_WORDS + text.length;
    const plan = new Uint32Array(length + linkEdits.length + others.length * EDIT_WORDS);
    const unit = (UNITS as readonly string[]).indexOf(encoding);
    plan.set([crc32(bytes), Math.max(unit, 0), text.length, ...text]);
    let next = 0;
    for (const edit of others) {
      while (next < linkEdits.length && (linkEdits[next] as number) < edit[0]) {
        for (let word = 0; word < EDIT_WORDS; word++) plan[length++] = linkEdits[next++] as number;
      }
      plan.set(edit, length);
      length += EDIT_WORDS;
    }
    plan.set(linkEdits.subarray(next), length);
    return plan;
  }
}

/** Gives nothing if the plan was made for other bytes. */
export function readPlan(plan: Uint32Array, bytes: Uint8Array): Plan | undefined {
  const [checksum, unit = 0, textLength = 0] = plan;
  if (checksum !== crc32(bytes)) return undefined;
  return {
    unit: UNITS[unit] ?? 'latin1',
    declaration: String.fromCharCode(...plan.subarray(HEADER_WORDS, HEADER_WORDS + textLength)),
    edits: plan.subarray(HEADER_WORDS + textLength),
  };
}
