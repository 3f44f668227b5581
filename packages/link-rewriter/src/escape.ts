import type { Syntax } from './scan/spans.js';
import type { Target } from './types.js';

function percentEncode(text: string): string {
  return Buffer.from(text).toString('hex').toUpperCase().replace(/../g, '%$&');
}

/** Leaves only characters that mean nothing in any place where a link can stand. */
function writePath(path: string, syntax: Syntax): string {
  const link = path.replace(/[^\w./~@+=-]+/g, percentEncode);
  if (syntax === 'js' || syntax === 'json') return /^\.{0,2}\//.test(link) ? link : `./${link}`;
  return link === '' || (syntax === 'refresh' && /^url=/i.test(link)) ? `./${link}` : link;
}

/** Escapes only what would change the path's meaning, and leaves UTF-8 as bytes. */
function writeClassicPath(path: string, syntax: Syntax, depth: number): string {
  const isSpecial = syntax === 'plain' ? /[%#?;'\\]|\p{Control}/gu : /[%#?;'"()\\,\s]|\p{Control}/gu;
  const link = Buffer.from(path.replace(isSpecial, percentEncode)).toString('latin1');
  const entities: Record<string, string> = {
    '&': '&amp;',
    '<': '&lt;',
    '>': '&gt;',
    '"': '&quot;',
    ' ': '&#32;',
  };
  const quoted =
    depth > 0
      ? link.replace(/[&<>" ]/g, (sign) => entities[sign] as string)
      : link.replace(/[<>]/g, percentEncode);
  return /^[^/]*:/.test(quoted) ? `./${quoted}` : quoted;
}

/** A server may tell `(` from `%28`, so a URL gets the escapes of its surroundings wherever they have any. */
const URL_ESCAPES: Record<Syntax, (url: string) => string> = {
  plain: (url) => url,
  srcset: (url) => url.replace(/,$/, '%2C'),
  refresh: (url) => url.replaceAll("'", '%27'),
  css: (url) => url.replace(/['()\\]/g, '\\$&'),
  js: (url) => url.replace(/['`\\]|\$(?=\{)/g, '\\$&'),
  json: (url) => url.replaceAll('\\', '\\\\'),
};

/** The ASCII text for a target, in a syntax that lies under `depth` layers of character references. */
export function writeTarget(
  target: NonNullable<Target>,
  syntax: Syntax,
  depth: number,
  hasFragment: boolean,
  classic: boolean,
): string {
  if (!('url' in target)) {
    const path = 'path' in target ? target.path : target.name;
    return classic ? writeClassicPath(path, syntax, depth) : writePath(path, syntax);
  }
  const url = hasFragment ? target.url.replace(/#.*/s, '') : target.url;
  let link = URL_ESCAPES[syntax](url.replace(/[^!#-;=?-~]+/g, percentEncode));
  for (let layer = 0; layer < depth; layer++) link = link.replaceAll('&', '&amp;').replaceAll("'", '&#39;');
  return link;
}
