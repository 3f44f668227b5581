import type { Link } from '../types.js';
import { scanIfUrl, scanSrcset, scanUrl, scanUrlList, type ValueScanner } from './attribute-values.js';
import { scanCss } from './css.js';

export interface AttributeRule {
  scan: ValueScanner;
  role: Link['role'];
  /** The elements on which the attribute holds links; all if absent. */
  on?: RegExp;
}

function rules(
  names: string,
  scan: ValueScanner,
  role: Link['role'],
  on?: RegExp,
): [string, AttributeRule][] {
  return names.split(' ').map((name) => [name, { scan, role, on }]);
}

/** The attributes whose meaning depends on nothing but the element's name. */
export const ATTRIBUTE_RULES: ReadonlyMap<string, AttributeRule> = new Map([
  ...rules('src poster lowsrc', scanUrl, 'requisite'),
  ...rules('background', scanUrl, 'requisite', /^(?:body|table|thead|tbody|tfoot|tr|td|th)$/),
  ...rules('data', scanUrl, 'requisite', /^object$/),
  ...rules('srcset imagesrcset data-srcset data-lazy-srcset', scanSrcset, 'requisite'),
  ...rules('data-src data-lazy-src data-poster', scanUrl, 'requisite'),
  ...rules('data-original data-lazy data-bg data-background data-background-image', scanIfUrl, 'requisite'),
  ...rules('style fill stroke filter mask clip-path cursor', scanCss, 'requisite'),
  ...rules('marker-start marker-mid marker-end', scanCss, 'requisite'),
  ...rules('action', scanUrl, 'reference', /^form$/),
  ...rules('formaction', scanUrl, 'reference', /^(?:button|input)$/),
  ...rules('cite', scanUrl, 'reference', /^(?:blockquote|q|ins|del)$/),
  ...rules('longdesc', scanUrl, 'reference', /^(?:img|i?frame)$/),
  ...rules('manifest', scanUrl, 'reference', /^html$/),
  ...rules('ping', scanUrlList, 'reference', /^(?:a|area)$/),
]);

const PREVIEW_META =
  /(?:^|\s)(?:og:(?:image|video|audio)(?::(?:secure_)?url)?|twitter:(?:image\d?(?::src)?|player:stream)|msapplication-(?:tileimage|\w+logo)|thumbnail)(?:\s|$)/i;

/** By attribute, the values that make a `meta` or `link` name a preview of the page. */
export const PREVIEW_NAMES: ReadonlyMap<string, RegExp> = new Map([
  ['property', PREVIEW_META],
  ['name', PREVIEW_META],
  ['itemprop', /(?:^|\s)(?:image|logo|photo|screenshot|thumbnail(?:url)?|contenturl)(?:\s|$)/i],
  ['rel', /(?:^|\s)(?:image|video|audio)_src(?:\s|$)/i],
]);

const EMBEDDING_REL =
  /(?:^|\s)(?:stylesheet|(?:\S*-)?icon|apple-touch-\S+|(?:module)?preload|manifest)(?:\s|$)/;
const SERVICE_REL =
  /(?:^|\s)(?:preconnect|dns-prefetch|pingback|webmention|profile|edituri|openid\S*)(?:\s|$)/;

/** The role of a `<link>`, from its `rel` in lower case. */
export function roleOfRel(rel: string): Link['role'] {
  if (EMBEDDING_REL.test(rel)) return 'requisite';
  return SERVICE_REL.test(rel) ? 'reference' : 'page';
}
