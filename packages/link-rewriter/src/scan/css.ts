import { characterOfHex, type Excerpt, indexOrEnd, isSpace, skipSpace } from './excerpt.js';
import type { Findings, Owner } from './spans.js';

const BACKSLASH = 0x5c;
const ESCAPE = /\\(?:([\da-f]{1,6})(?:\r\n|[ \t\n\r\f])?|\r\n|[\n\r\f]|$|([\s\S]))/gi;
const ONE_ESCAPE = new RegExp(ESCAPE.source, 'iy');
/** Functions whose own string arguments are URLs. */
const URL_FUNCTION = /^(?:url|src|image|(?:-[a-z]+-)?image-set)$/;

function unescapeCss(written: Excerpt): Excerpt {
  return written.unescaped(ESCAPE, ([, hex, literal]) => (hex ? characterOfHex(hex) : (literal ?? '')));
}

function escapeEnd(text: string, backslash: number): number {
  ONE_ESCAPE.lastIndex = backslash;
  ONE_ESCAPE.test(text);
  return ONE_ESCAPE.lastIndex;
}

function isQuote(code: number): boolean {
  return code === 0x22 || code === 0x27;
}

function isNewline(code: number): boolean {
  return code === 0x0a || code === 0x0d || code === 0x0c;
}

function isNameCode(code: number): boolean {
  const lower = code | 0x20;
  if (lower >= 0x61 && lower <= 0x7a) return true;
  return (
    (code >= 0x30 && code <= 0x39) || code === 0x2d || code === 0x5f || code === BACKSLASH || code >= 0x80
  );
}

/** Passes over escapes and accepted characters. */
function runEnd(text: string, from: number, accepts: (code: number) => boolean): number {
  let index = from;
  while (index < text.length) {
    const code = text.charCodeAt(index);
    if (code === BACKSLASH) index = escapeEnd(text, index);
    else if (accepts(code)) index++;
    else break;
  }
  return index;
}

/** Most of a stylesheet is names, so they get a loop of their own. */
function nameEnd(text: string, from: number): number {
  let index = from;
  while (index < text.length && isNameCode(text.charCodeAt(index))) {
    index = text.charCodeAt(index) === BACKSLASH ? escapeEnd(text, index) : index + 1;
  }
  return index;
}

function isBareUrlCode(code: number): boolean {
  return code > 0x20 && code !== 0x28 && code !== 0x29 && code !== 0x7f && !isQuote(code);
}

function nameOf(css: Excerpt, start: number, end: number): string {
  const name = css.text.slice(start, end);
  return (name.includes('\\') ? unescapeCss(css.slice(start, end)).text : name).toLowerCase();
}

/** Finds URLs token by token, without parsing, so that hacks and errors hide nothing. */
export function scanCss(css: Excerpt, owner: Owner, findings: Findings): void {
  const { text } = css;
  /** For each open parenthesis, whether strings directly inside it are URLs. */
  let open: boolean[] = [];
  // URLs in the preludes of @namespace, @supports and the like are never loaded.
  let place: 'value' | 'import' | 'prelude' = 'value';
  const found = (start: number, end: number): void => {
    if (place === 'prelude') return;
    findings.add(unescapeCss(css.slice(start, end)), 'css', owner);
    if (place === 'import') place = 'prelude';
  };

  const readString = (opening: number): number => {
    const quote = text.charCodeAt(opening);
    const end = runEnd(text, opening + 1, (code) => code !== quote && !isNewline(code));
    if (!isNewline(text.charCodeAt(end)) && (place === 'import' || open.at(-1))) found(opening + 1, end);
    return end + 1;
  };

  const readBareUrl = (start: number): number => {
    const end = runEnd(text, start, isBareUrlCode);
    const close = runEnd(text, end, (code) => code !== 0x29);
    if (skipSpace(text, end) === close) found(start, end);
    return close + 1;
  };

  const readName = (start: number): number => {
    const end = nameEnd(text, start);
    if (text[start - 1] === '@') {
      if (open.length === 0) place = nameOf(css, start, end) === 'import' ? 'import' : 'prelude';
      return end;
    }
    if (text[end] !== '(') return end;
    const name = text[start - 1] === '#' ? '' : nameOf(css, start, end);
    const argument = skipSpace(text, end + 1);
    if (name === 'url' && !isQuote(text.charCodeAt(argument))) return readBareUrl(argument);
    open.push(URL_FUNCTION.test(name));
    return argument;
  };

  for (let index = 0; index < text.length; ) {
    const code = text.charCodeAt(index);
    if (isSpace(code)) index++;
    else if (isNameCode(code)) index = readName(index);
    else if (isQuote(code)) index = readString(index);
    else if (code === 0x2f && text[index + 1] === '*') index = indexOrEnd(text, '*/', index + 2) + 2;
    else {
      const character = text[index++];
      if (character === '(') open.push(false);
      else if (character === ')') open.pop();
      else if (character === ';' || character === '{' || character === '}') {
        place = 'value';
        if (open.length > 0) open = [];
      }
    }
  }
}
