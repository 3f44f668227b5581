const TAIL = '%[89ab][\\da-f]';
/** The escapes of one UTF-8 character, by their shape alone. */
const ESCAPED_CHARACTER = new RegExp(
  `%[0-7][\\da-f]|%[cd][\\da-f]${TAIL}|%e[\\da-f](?:${TAIL}){2}|%f[0-4](?:${TAIL}){3}`,
  'gi',
);

/** Undoes `%XX` escapes. Without `charset`, those that are not UTF-8 stay as they are, so no information is lost. */
export function percentDecode(text: string, charset?: string): string {
  const decoded = decodeUtf8(text);
  if (!charset || !/%[89a-f][\da-f]/i.test(decoded)) return decoded;
  const latin1 = text.replace(/%([\da-f]{2})/gi, (_escape, hex: string) =>
    String.fromCharCode(Number.parseInt(hex, 16)),
  );
  return new TextDecoder(charset).decode(Buffer.from(latin1, 'latin1'));
}

function decodeUtf8(text: string): string {
  if (!text.includes('%')) return text;
  return text.replace(ESCAPED_CHARACTER, (escapes: string): string => {
    try {
      return decodeURIComponent(escapes);
    } catch {
      return escapes;
    }
  });
}

/** Every UTF-8 byte of `text` as `%XX`. */
export function percentEncode(text: string): string {
  return Buffer.from(text).toString('hex').toUpperCase().replace(/../g, '%$&');
}
