// An undo turns a converted document back into the bytes that were served. It is a list of edits, each of them three
// numbers and some bytes: how many bytes to keep, how many to drop, and how many to insert. A number takes seven bits
// a byte, lowest first. The list is written as base64, or deflated first and then marked with a `*`.
import { crc32, deflateRawSync, inflateRawSync } from 'node:zlib';

/** Below this, setting up zlib costs more than the bytes are worth. */
const DEFLATE_FROM = 1024;
const MAX_UNDO_BYTES = 256 * 1024 * 1024;
/** For the three numbers of an edit. */
const MAX_NUMBER_BYTES = 15;

/** `edits` has three numbers for each splice: its start and end in `served`, and the length of the new text. */
export function undoOf(served: Uint8Array, converted: Uint8Array, edits: readonly number[]): string {
  let room = 0;
  for (let at = 0; at < edits.length; at += 3)
    room += MAX_NUMBER_BYTES + (edits[at + 1] as number) - (edits[at] as number);
  const list = Buffer.allocUnsafe(room);
  let length = 0;
  const put = (number: number): void => {
    let rest = number;
    for (; rest > 127; rest >>>= 7) list[length++] = (rest & 127) | 128;
    list[length++] = rest;
  };
  let reached = 0;
  let shift = 0;
  for (let at = 0; at < edits.length; at += 3) {
    let start = edits[at] as number;
    let end = edits[at + 1] as number;
    let from = start + shift;
    let to = from + (edits[at + 2] as number);
    shift = to - end;
    // Most edits only add a beginning or an ending.
    for (; start < end && from < to && served[end - 1] === converted[to - 1]; to--) end--;
    for (; start < end && from < to && served[start] === converted[from]; from++) start++;
    put(from - reached);
    put(to - from);
    put(end - start);
    while (start < end) list[length++] = served[start++] as number;
    reached = to;
  }
  if (length < DEFLATE_FROM) return list.toString('base64', 0, length);
  return `*${deflateRawSync(list.subarray(0, length), { level: 1 }).toString('base64')}`;
}

function apply(converted: Buffer, undo: string): Buffer {
  const packed = Buffer.from(undo, 'base64');
  const list = undo.startsWith('*') ? inflateRawSync(packed, { maxOutputLength: MAX_UNDO_BYTES }) : packed;
  const served = Buffer.allocUnsafe(converted.length + list.length);
  let at = 0;
  const take = (): number => {
    let number = 0;
    for (let scale = 1; ; scale *= 128) {
      const byte = list.readUInt8(at++);
      number += (byte & 127) * scale;
      if (byte < 128) return number;
    }
  };
  let length = 0;
  let reached = 0;
  while (at < list.length) {
    const [kept, dropped, inserted] = [take(), take(), take()];
    length += converted.copy(served, length, reached, reached + kept);
    length += list.copy(served, length, at, at + inserted);
    reached += kept + dropped;
    at += inserted;
  }
  return served.subarray(0, length + converted.copy(served, length, reached));
}

/** The bytes whose CRC-32 is `crc`, if one of the undos makes them of `converted`. */
export function restore(
  converted: Buffer,
  crc: number,
  undos: readonly string[] = [],
): { bytes: Buffer; undo: string } | undefined {
  for (const undo of undos) {
    try {
      const bytes = apply(converted, undo);
      if (crc32(bytes) === crc) return { bytes, undo };
    } catch {
      // It is damaged, or was made for other bytes.
    }
  }
  return undefined;
}
