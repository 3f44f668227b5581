// The WebAssembly build of the lexer passes specifiers to eval(); this one does not, and needs no set-up.
import { parse } from 'es-module-lexer/js';
import { characterOfHex, type Excerpt } from './excerpt.js';
import type { Findings, Owner } from './spans.js';

const ESCAPE = /\\(?:x([\da-fA-F]{2})|u([\da-fA-F]{4})|u\{([\da-fA-F]+)\}|\r\n|[\r\n]|([\s\S]))/g;
const CONTROLS: Record<string, string> = { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' };
const NOT_BARE = /^(?:\.{0,2}\/|[a-z][a-z\d+.-]*:)/i;
/** What every specifier follows. Most scripts, and search indexes of many megabytes, are spared the lexer. */
const MAY_IMPORT = /(?<![\w$])(?<![{,:[]")(?:from|import)\s*[/"'(.]/;
const KEYWORD = /(?<![\w$])(?<![{,:[]")(?:from\s*|import\s*(?:\.\s*(?:source|defer)\s*)?(?:\(\s*)?)/;
const LINK_START = /["'`](?:[./\\]|[a-zA-Z][a-zA-Z\d+.-]*[:\\])/;
/** One that may stand before a specifier. Line comments that lead on to a word do not. */
const COMMENT = /\/\*|(?=\/\/)(?!(?:\/\/.{0,200}\r?\n[ \t]{0,80}){1,8}[a-z])/;
/** Stricter, for where bare names are no links. */
const MAY_LINK = new RegExp(
  `${KEYWORD.source}(?:${LINK_START.source}|${COMMENT.source})|import\\s*\\.\\s*/[*/]`,
);

function unescapeString(written: Excerpt): Excerpt {
  return written.unescaped(ESCAPE, ([, byte, unit, point, literal = '']) => {
    const hex = byte ?? unit ?? point;
    return hex ? characterOfHex(hex) : (CONTROLS[literal] ?? literal);
  });
}

function importsOf(source: string, sign: RegExp): ReturnType<typeof parse>[0] {
  try {
    return sign.test(source) ? parse(source)[0] : [];
  } catch {
    // A browser loads nothing for a script that it cannot parse.
    return [];
  }
}

/** Finds static imports, and dynamic ones of a literal. */
export function scanModule(script: Excerpt, owner: Owner, findings: Findings): void {
  const sign = findings.resolveImport ? MAY_IMPORT : MAY_LINK;
  for (const { n: name, s: start, e: end, d: dynamic } of importsOf(script.text, sign)) {
    if (name === undefined) continue;
    const quote = dynamic < 0 ? 0 : 1;
    const specifier = unescapeString(script.slice(start + quote, end - quote));
    const url = findings.resolveImport?.(specifier.text);
    if (url !== undefined) findings.addResolved(specifier, url, 'js', owner);
    else if (!findings.resolveImport && NOT_BARE.test(specifier.text)) findings.add(specifier, 'js', owner);
  }
}

/** Finds the modules that an import map names. Prefixes, which end in a slash, name no file. */
export function scanImportMap(map: Excerpt, owner: Owner, findings: Findings): void {
  const { text } = map;
  let depth = 0;
  let section = '';
  let isValue = false;
  for (let index = 0; index < text.length; index++) {
    const character = text[index];
    if (character === '{') depth++;
    if (character === '}') depth--;
    if (character === ':' || character === ',' || character === '{') isValue = character === ':';
    if (character !== '"') continue;
    const start = ++index;
    while (index < text.length && text[index] !== '"') index += text[index] === '\\' ? 2 : 1;
    if (index >= text.length) return;
    const string = unescapeString(map.slice(start, index));
    if (depth === 1) section = string.text;
    else if (isValue && (section === 'imports' || section === 'scopes')) {
      if (NOT_BARE.test(string.text) && !string.text.endsWith('/')) findings.add(string, 'json', owner);
    }
  }
}
