import { type Place, piecesOf } from './pieces.js';

/** Names are in lower case. */
export type Fields = Map<string, string>;

export interface WarcRecord {
  fields: Fields;
  /** Where its block begins. */
  place: Place;
  length: number;
  /** The first bytes of the block, as latin1: enough for the head of a response. */
  opening: string;
}

const MAX_HEAD_BYTES = 64 * 1024;

/** A first line and its fields, as both WARC and HTTP write them. */
export function parseHead(text: string): { line: string; fields: Fields; length: number } | undefined {
  const end = /\r?\n\r?\n/.exec(text);
  if (!end) return undefined;
  const [line = '', ...rest] = text
    .slice(0, end.index)
    .replace(/\r?\n[ \t]+/g, ' ')
    .split(/\r?\n/);
  const fields: Fields = new Map();
  for (const each of rest) {
    const colon = each.indexOf(':');
    // Decoding also makes a copy, which lets go of the text around it.
    const value = Buffer.from(each.slice(colon + 1).trim(), 'latin1').toString();
    if (colon > 0) fields.set(each.slice(0, colon).trim().toLowerCase(), value);
  }
  return { line, fields, length: end.index + end[0].length };
}

/** The whole records of a file. It throws where the file is damaged. */
export async function* recordsOf(file: string): AsyncGenerator<WarcRecord> {
  let head = '';
  let record: WarcRecord | undefined;
  let left = 0;
  for await (const { bytes, member, skip } of piecesOf(file)) {
    for (let at = 0; at < bytes.length; ) {
      if (!record) {
        while (head === '' && (bytes[at] === 13 || bytes[at] === 10)) at++;
        const before = head.length;
        const text = bytes.toString('latin1', at, at + 2048);
        head += text;
        if (!'WARC/'.startsWith(head.slice(0, 5)) || head.length > MAX_HEAD_BYTES)
          throw new Error('no WARC record begins there');
        const parsed = parseHead(head);
        at += parsed ? parsed.length - before : text.length;
        if (!parsed) continue;
        left = Number(parsed.fields.get('content-length'));
        if (!Number.isSafeInteger(left) || left < 0) throw new Error('a record has no length');
        record = {
          fields: parsed.fields,
          place: { file, member, skip: skip + at },
          length: left,
          opening: '',
        };
        head = '';
      }
      const taken = Math.min(left, bytes.length - at);
      record.opening += bytes.toString(
        'latin1',
        at,
        at + Math.min(taken, MAX_HEAD_BYTES - record.opening.length),
      );
      at += taken;
      left -= taken;
      if (left > 0) continue;
      yield record;
      record = undefined;
    }
  }
  if (record || head) throw new Error('its last record is cut short');
}
