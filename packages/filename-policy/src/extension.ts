import { fitName } from './fit.js';

type Scope = 'pages' | 'documents' | 'all';

/** By media type, the usual extension first. A browser knows a local file's type by nothing else. */
const PAGES: Record<string, string[]> = {
  'text/html': ['html', 'htm'],
  'application/xhtml+xml': ['html', 'htm', 'xhtml'],
};
const DOCUMENTS: Record<string, string[]> = { ...PAGES, 'text/css': ['css'] };
const SCRIPT = ['js', 'mjs', 'cjs'];
const ALL: Record<string, string[]> = {
  ...DOCUMENTS,
  // Read as HTML, an XML `<script/>` would hide the rest of the page.
  'application/xhtml+xml': ['xhtml', 'xht'],
  'text/javascript': SCRIPT,
  'application/javascript': SCRIPT,
  'application/x-javascript': SCRIPT,
  'image/svg+xml': ['svg', 'svgz'],
  'image/png': ['png', 'apng'],
  'image/jpeg': ['jpg', 'jpeg', 'jpe', 'jfif'],
  'image/gif': ['gif'],
  'image/webp': ['webp'],
  'image/avif': ['avif'],
  'image/bmp': ['bmp'],
  'image/x-icon': ['ico', 'cur'],
  'image/vnd.microsoft.icon': ['ico', 'cur'],
  'font/woff2': ['woff2'],
  'font/woff': ['woff'],
  'application/font-woff': ['woff', 'woff2'],
  'font/ttf': ['ttf'],
  'font/otf': ['otf'],
  'application/vnd.ms-fontobject': ['eot'],
};
const KNOWN = new Set(Object.values(ALL).flat());
const CODINGS = new Map(Object.entries({ gzip: '.gz', br: '.br', compress: '.Z', deflate: '.zlib' }));
const UNTYPED = new Set(['', 'application/octet-stream', 'binary/octet-stream']);

/**
 * The name with the extension of its Content-Type last: for HTML, with `documents` for CSS, and with `all`
 * for scripts, images and fonts too. Where the type says nothing, `all` repeats an extension that a query hides.
 * The extension of a Content-Encoding that the file keeps comes after all that.
 */
export function withExtension(name: string, contentType: string, scope: Scope, coding: string = ''): string {
  const suffix = CODINGS.get(coding.trim().toLowerCase().replace(/^x-/, ''));
  if (!suffix || (scope === 'all' && /\.(tgz|svgz)$/i.test(name)))
    return withTypeExtension(name, contentType, scope);
  const bare = name.slice(1).toLowerCase().endsWith(suffix.toLowerCase())
    ? name.slice(0, -suffix.length)
    : name;
  return fitName(withTypeExtension(bare, contentType, scope), suffix);
}

function withTypeExtension(name: string, contentType: string, scope: Scope): string {
  const type = contentType.replace(/;.*/s, '').trim().toLowerCase();
  const table = { pages: PAGES, documents: DOCUMENTS, all: ALL }[scope];
  const hidden =
    scope === 'all' && UNTYPED.has(type) ? /\.(\w+)[?@]/.exec(name)?.[1]?.toLowerCase() : undefined;
  const extensions = Object.hasOwn(table, type)
    ? table[type]
    : hidden && KNOWN.has(hidden)
      ? [hidden]
      : undefined;
  const present = /\.(\w+)$/.exec(name)?.[1]?.toLowerCase() ?? '';
  return !extensions || extensions.includes(present) ? name : fitName(name, `.${extensions[0]}`);
}
