import { decode, isLeadByte, isUtf16 } from './encoding.js';

const DOUBLE_BYTE = /^(?:shift_jis|big5|gbk|gb18030|euc-kr|euc-jp)$/;
const tables = new Map<string, Map<string, number[]>>();

/** Node has no legacy encoders, so the decoder is run backwards. */
function encoderTable(encoding: string): Map<string, number[]> {
  const known = tables.get(encoding);
  if (known) return known;
  const table = new Map<string, number[]>();
  const add = (...bytes: number[]): void => {
    const character = decode(Uint8Array.from(bytes), encoding);
    if (!character.includes('\ufffd') && !table.has(character)) table.set(character, bytes);
  };
  for (let lead = 0x80; lead <= 0xff; lead++) {
    add(lead);
    // These rows of Shift_JIS repeat later ones, which encoders prefer.
    const isRepeat = encoding === 'shift_jis' && (lead === 0xed || lead === 0xee);
    if (!DOUBLE_BYTE.test(encoding) || !isLeadByte(lead, encoding) || isRepeat) continue;
    for (let trail = 0x40; trail < 0xff; trail++) add(lead, trail);
  }
  tables.set(encoding, table);
  return table;
}

function queryByte(byte: number): string {
  return byte < 0x80 ? String.fromCharCode(byte) : `%${byte.toString(16).toUpperCase()}`;
}

function hasEncoder(encoding: string): boolean {
  return encoding !== 'utf-8' && encoding !== 'iso-2022-jp' && !isUtf16(encoding);
}

/** The link with the bytes that its path and query have in the document, as escapes. */
export function encodeAfterHost(link: string, encoding: string): string {
  if (!hasEncoder(encoding)) return link;
  const start = /^\s*(?:[a-z]+:)?\/\/[^/?]*/i.exec(link)?.[0].length ?? 0;
  const encode = (character: string): string => {
    const bytes = encoderTable(encoding).get(character);
    // A second byte that reads as a backslash would split the path.
    return bytes?.map(queryByte).join('').replace('\\', '%5C') ?? character;
  };
  return link.slice(0, start) + link.slice(start).replace(/[^\0-\x7f]/gu, encode);
}

/** Browsers send a link's query in the document's encoding, though its path in UTF-8. */
export function encodeQuery(link: string, encoding: string): string {
  const query = link.indexOf('?');
  if (query < 0 || !hasEncoder(encoding)) return link;
  const encode = (character: string): string =>
    encoderTable(encoding).get(character)?.map(queryByte).join('') ?? `%26%23${character.codePointAt(0)}%3B`;
  return link.slice(0, query) + link.slice(query).replace(/[^\0-\x7f]/gu, encode);
}
