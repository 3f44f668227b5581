import type { ResponseHead } from '@nget/http-core';
import type { DocumentInfo, DocumentKind } from '@nget/link-rewriter';

const BY_TYPE: [RegExp, DocumentKind][] = [
  [/^\s*(text\/html|application\/xhtml\+xml)\b/i, 'html'],
  [/^\s*text\/css\b/i, 'css'],
  [/^\s*image\/svg\+xml\b/i, 'svg'],
  [/^\s*(text|application)\/(x-)?(java|ecma)script\b/i, 'js'],
];

/** For a response without a type. */
const BY_PATH: [RegExp, DocumentKind][] = [
  [/(\/|\.([sx]?html?|php\d?|aspx?|jsp|cgi|cfm))$/i, 'html'],
  [/\.css$/i, 'css'],
  [/\.svg$/i, 'svg'],
  [/\.m?js$/i, 'js'],
];

/** How to read the links of a response, if it can have any. */
export function documentInfo({ url, headers }: ResponseHead, forcedHtml: boolean): DocumentInfo | undefined {
  const type = headers.get('content-type');
  const found = (type ? BY_TYPE : BY_PATH).find(([pattern]) => pattern.test(type || url.pathname));
  const kind = forcedHtml ? 'html' : found?.[1];
  const charset = /;\s*charset\s*=\s*["']?([\w.:-]{1,40})/i.exec(type ?? '')?.[1]?.toLowerCase();
  return kind && { kind, url: url.href, charset };
}

/** The same for a file on disk, of which only the name is known. */
export function storedInfo(path: string, url: string): DocumentInfo | undefined {
  const kind = BY_PATH.find(([pattern]) => pattern.test(path))?.[1];
  return kind && { kind, url };
}
