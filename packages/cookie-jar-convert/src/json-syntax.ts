// JSON.parse gives a position only for some faults, which differ between versions of Node, and may quote secrets.
import { LINE_END, refuse } from './fields.js';

const BLANKS = /[ \t\r\n]*/y;
const SCALAR = /true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
const PLAIN_TEXT = /[^"\\\x00-\x1f]*/y;
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;

/** The offset of the first character that cannot be JSON. */
function faultIn(text: string): number {
  let at = 0;
  function take(pattern: RegExp): boolean {
    pattern.lastIndex = at;
    const found = pattern.test(text);
    if (found) at = pattern.lastIndex;
    return found;
  }
  function mark(character: string): boolean {
    take(BLANKS);
    const found = text[at] === character;
    if (found) at++;
    return found;
  }
  function restOfString(): boolean {
    do take(PLAIN_TEXT);
    while (take(ESCAPE));
    return text[at] === '"' && mark('"');
  }
  const closers: string[] = [];
  for (;;) {
    if (closers.at(-1) === '}' && !(mark('"') && restOfString() && mark(':'))) return at;
    const closer = mark('{') ? '}' : mark('[') ? ']' : undefined;
    if (closer && !mark(closer)) {
      closers.push(closer);
      continue;
    }
    if (!closer && !(mark('"') ? restOfString() : take(SCALAR))) return at;
    while (closers.length > 0 && mark(closers.at(-1) as string)) closers.pop();
    take(BLANKS);
    if (closers.length === 0 || !mark(',')) return at;
  }
}

export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    const at = faultIn(text);
    const isCut = at === text.length;
    const line = (isCut ? text.trimEnd() : text.slice(0, at)).split(LINE_END).length;
    return refuse(`line ${line}: not valid JSON${isCut ? '; it ends too early' : ''}`);
  }
}
