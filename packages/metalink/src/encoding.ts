import { MetalinkError, quoted } from './errors.js';

/** A byte-order mark, or else the way in which the first `<` is written. */
const SIGNATURES: [RegExp, string][] = [
  [/^(fffe0000|3c000000)/, 'utf-32le'],
  [/^(0000feff|0000003c)/, 'utf-32be'],
  [/^(fffe|3c00)/, 'utf-16le'],
  [/^(feff|003c)/, 'utf-16be'],
  [/^efbbbf/, 'utf-8'],
];

function encodingOf(bytes: Buffer): string {
  const start = bytes.toString('hex', 0, 4);
  const marked = SIGNATURES.find(([signature]) => signature.test(start))?.[1];
  const declaration = /^\s*<\?xml[^>]*?\sencoding\s*=\s*["']([^"']+)/.exec(bytes.toString('latin1', 0, 256));
  // A declaration that can be read byte by byte is not in UTF-16, whatever it says.
  return marked ?? declaration?.[1]?.replace(/^utf-?(16|32).*/i, 'utf-8') ?? 'utf-8';
}

function decodeUtf32(bytes: Buffer, littleEndian: boolean): string {
  let text = '';
  for (let at = 0; at < bytes.length; at += 4) {
    text += String.fromCodePoint(littleEndian ? bytes.readUInt32LE(at) : bytes.readUInt32BE(at));
  }
  return text;
}

export function decodeXml(bytes: Buffer): string {
  const encoding = encodingOf(bytes);
  try {
    if (encoding.startsWith('utf-32')) return decodeUtf32(bytes, encoding === 'utf-32le');
    // Outside a stream, some versions of Node take Windows-1252 for Latin-1.
    const decoder = new TextDecoder(encoding, { fatal: true });
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch (error) {
    throw new MetalinkError(
      (error as { code?: string }).code === 'ERR_ENCODING_NOT_SUPPORTED'
        ? `its encoding ${quoted(encoding)} is unknown`
        : `it is not valid ${encoding}: name its encoding in the XML declaration`,
    );
  }
}
