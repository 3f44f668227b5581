const TOKEN = "[\\w!#$%&'*+.^`|~-]+";
/** One directive, which may be empty, and what ends it. A comma starts a second header. */
const DIRECTIVE = new RegExp(
  `[ \\t]*(?:(${TOKEN})[ \\t]*(?:=[ \\t]*(?:(${TOKEN})|"((?:[^"\\\\]|\\\\.)*)")[ \\t]*)?)?(;|,|$)`,
  'gy',
);
/** In seconds. The file holds plain digits, which a larger number would not stay. */
const LONGEST = 10 ** 15 - 1;

/** Reads Strict-Transport-Security. Only the first header counts, and only if it is well formed (RFC 6797, 6.1 and 8.1). */
export function parseHstsHeader(header: string): { maxAge: number; subdomains: boolean } | undefined {
  const directives = new Map<string, string | undefined>();
  for (const [, written, token, quoted, end] of header.matchAll(DIRECTIVE)) {
    const name = written?.toLowerCase();
    if (name && directives.has(name)) return undefined;
    if (name) directives.set(name, token ?? quoted);
    if (end === ';') continue;
    const maxAge = directives.get('max-age') ?? '';
    if (!/^\d+$/.test(maxAge)) return undefined;
    return { maxAge: Math.min(Number(maxAge), LONGEST), subdomains: directives.has('includesubdomains') };
  }
  return undefined;
}
