const TAIL = '%[89ab][\\da-f]';
/** The escapes of one UTF-8 character, by their shape alone. */
const ESCAPED_CHARACTER = new RegExp(
  `%[0-7][\\da-f]|%[cd][\\da-f]${TAIL}|%e[\\da-f](?:${TAIL}){2}|%f[0-4](?:${TAIL}){3}`,
  'gi',
);

/** Undoes `%XX` escapes. Those that are not UTF-8 stay as they are, so no information is lost. */
export function percentDecode(text: string): string {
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
