/** A top-level `@import`, with its semicolon. */
export interface ImportRule {
  start: number;
  end: number;
  /** Only `@charset`, `@layer` statements and other imports come before it. */
  isLeading: boolean;
}

export interface Outline {
  imports: ImportRule[];
  /** The text means the same inside a block, or before other rules, as it does alone. */
  isNestable: boolean;
}

/** The start of a comment or a bare URL, an at-keyword or a word, an escape, white space, or any one character. */
const TOKEN = /\/\*|url\((?![ \t\n\r\f]*["'])|<!--|-->|@?[\w-]+|\\[\s\S]|[ \t\n\r\f]+|[\s\S]/iy;
const CLOSERS: Record<string, string> = { '{': '}', '(': ')', '[': ']' };

/** Where a string or a bare URL ends: after the first of `stops` that is not escaped. */
function endOfQuoted(css: string, from: number, stops: string): number {
  let index = from;
  while (index < css.length && !stops.includes(css.charAt(index))) {
    if (css[index] === '\\') index += css.startsWith('\r\n', index + 1) ? 2 : 1;
    index++;
  }
  return index + 1;
}

/** Each token with its start and its end. A string, a comment or a bare URL is given by its opening. */
function* tokensOf(css: string): Generator<[string, number, number]> {
  for (let start = 0, end = 0; start < css.length; start = end) {
    TOKEN.lastIndex = start;
    const token = TOKEN.exec(css)?.[0] as string;
    end = start + token.length;
    if (token === '/*') end = (css.indexOf('*/', end) + 1 || css.length) + 1;
    else if (token === '"' || token === "'") end = endOfQuoted(css, end, `${token}\n\r\f`);
    else if (/^url\($/i.test(token)) end = endOfQuoted(css, end, ')');
    yield [token, start, end];
  }
}

/** Reads the top level of a stylesheet token by token, so that no hack or error in a rule matters. */
export function outlineOf(css: string): Outline {
  const imports: ImportRule[] = [];
  const open: string[] = [];
  let isNestable = true;
  let isLeading = true;
  let rule: { start: number; keyword: string } | undefined;
  const endRule = (end: number, hasBlock: boolean): void => {
    if (rule?.keyword === '@import' && !hasBlock) imports.push({ start: rule.start, end, isLeading });
    isLeading &&= !hasBlock && /^@(?:charset|import|layer)$/.test(rule?.keyword ?? '');
    rule = undefined;
  };

  for (const [token, start, end] of tokensOf(css)) {
    if (end > css.length) isNestable = false;
    if (token === '/*' || /^[ \t\n\r\f]/.test(token)) continue;
    if (!rule && (token === '<!--' || token === '-->')) {
      isNestable = false;
      continue;
    }
    rule ??= { start, keyword: token.startsWith('@') ? token.toLowerCase() : '' };
    if (rule.keyword === '@namespace') isNestable = false;
    const closer = token.length === 1 ? CLOSERS[token] : undefined;
    if (closer) open.push(closer);
    else if (token === open.at(-1)) {
      open.pop();
      if (token === '}' && open.length === 0) endRule(end, true);
    } else if (open.length === 0 && token === '}') isNestable = false;
    else if (open.length === 0 && token === ';' && rule.keyword) endRule(end, false);
  }
  if (rule?.keyword === '@import' && open.length === 0) endRule(css.length, false);
  return { imports, isNestable: isNestable && !rule };
}
