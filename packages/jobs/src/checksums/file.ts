// The text of a checksum file, as sha256sum, BSD's sha256 and openssl dgst write it.
import type { Checksum } from '@nget/downloader';
import { algorithmOf } from './value.js';

export interface ChecksumEntry extends Checksum {
  /** As listed, with any folders. A hash that stands alone has none. */
  name?: string;
}

export interface ChecksumFile {
  entries: ChecksumEntry[];
  /** The numbers of the lines that are neither an entry nor a comment. */
  unread: number[];
}

/** A star marks binary mode, but after two spaces it belongs to the name. */
const GNU_LINE = /^(?<hex>[\da-f]+)(?:(?: {2}|[ \t]+\*?)(?<name>.+))?$/is;
const BSD_LINE = /^(?<tag>[\w/-]+)[ \t]*\((?<name>.+)\)[ \t]*=[ \t]*(?<hex>[\da-f]+)$/is;
const ESCAPES: Record<string, string> = { n: '\n', r: '\r', '\\': '\\' };
const SIGNED = '-----BEGIN PGP SIGNED MESSAGE-----';

/** Blanks all of a clearsigned file but its signed text, so that lines keep their numbers. */
function signedText(lines: string[]): string[] {
  if (!lines.includes(SIGNED)) return lines;
  let inside = false;
  return lines.map((line: string): string => {
    if (line.startsWith('-----')) inside = line === SIGNED;
    return inside && line !== SIGNED && !line.startsWith('Hash:') ? line.replace(/^- /, '') : '';
  });
}

function entryOf(line: string): ChecksumEntry | undefined {
  // A leading backslash says that the name has escapes.
  const escaped = line.startsWith('\\');
  const text = escaped ? line.slice(1) : line;
  const { tag, name, hex = '' } = (BSD_LINE.exec(text) ?? GNU_LINE.exec(text))?.groups ?? {};
  const algorithm = algorithmOf(hex);
  // Other hashes have the same lengths, so a tag must agree.
  if (!algorithm || (tag && tag.toLowerCase().replace(/(?<=^sha)2?-/, '') !== algorithm)) return undefined;
  const plain = escaped ? name?.replace(/\\([nr\\])/g, (_all, sign: string) => ESCAPES[sign] ?? '') : name;
  // These are the names of a file that was hashed from a pipe.
  const piped = plain === '-' || (tag && plain === 'stdin');
  return { algorithm, hex: hex.toLowerCase(), name: piped ? undefined : plain };
}

export function parseChecksumFile(text: string): ChecksumFile {
  const file: ChecksumFile = { entries: [], unread: [] };
  // Under `sha256sum -z` each entry ends with a NUL, and names may hold line breaks.
  const lineEnd = /[^\r\n\0]\0$/.test(text) ? '\0' : /\r\n|[\r\n\0]/;
  const lines = text.split(lineEnd).map((line: string): string => line.trim());
  for (const [index, line] of signedText(lines).entries()) {
    if (line === '' || /^[#;]/.test(line)) continue;
    const entry = entryOf(line);
    if (entry) file.entries.push(entry);
    else file.unread.push(index + 1);
  }
  return file;
}
