/** C0, DEL, C1, the line and paragraph separators, and the marks that reorder text. */
const CONTROLS = /[\x00-\x1f\x7f-\x9f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069]/g;

function hex(character: string, digits: number): string {
  return character.charCodeAt(0).toString(16).padStart(digits, '0');
}

function unicodeEscape(character: string): string {
  return `\\u${hex(character, 4)}`;
}

/** One line that a terminal shows rather than obeys: control characters become `\x1b` or `\u202e`. */
export function printable(text: string): string {
  return text.replace(CONTROLS, (control) =>
    control > '\xff' ? unicodeEscape(control) : `\\x${hex(control, 2)}`,
  );
}

/** JSON that parses to the same value. `JSON.stringify` alone escapes only C0. */
export function printableJson(value: object): string {
  return JSON.stringify(value).replace(CONTROLS, unicodeEscape);
}

/** Drops the user and password from the URLs in a header. */
export function withoutLogins(text: string): string {
  return text.replace(/\/\/[^\s/?#]*@/g, '//');
}

/** In the quotation marks that Wget uses in this locale. */
export function quoted(text: string, env: Readonly<Record<string, string | undefined>>): string {
  return /utf-?8/i.test(env.LC_ALL || env.LC_CTYPE || env.LANG || '') ? `‘${text}’` : `'${text}'`;
}
