import type { Link } from '../types.js';
import { ATTRIBUTE_RULES, type AttributeRule, PREVIEW_NAMES, roleOfRel } from './attribute-rules.js';
import { scanPreview, scanRefresh, scanUrl } from './attribute-values.js';
import { scanCss } from './css.js';
import { type Excerpt, indexOrEnd, isSpace } from './excerpt.js';
import { scanImportMap, scanModule } from './js.js';
import { type Attribute, attributeOf, type MarkupVisitor, readMarkup, type StartTag } from './markup.js';
import { Names } from './names.js';
import type { Findings, Owner, Scope } from './spans.js';

const ATTRIBUTES = new Names([
  ...ATTRIBUTE_RULES.keys(),
  ...'href xlink:href srcdoc content value rel type name http-equiv integrity crossorigin'.split(' '),
  'property',
  'itemprop',
]);
const TAGS = new Names(['template', 'video', 'audio']);
/** Each level of `srcdoc` is read once more, so the nesting is bounded. */
const MAX_SRCDOC_DEPTH = 5;
const PAGE_URL: AttributeRule = { scan: scanUrl, role: 'page' };
const REQUISITE_URL: AttributeRule = { scan: scanUrl, role: 'requisite' };
const PREVIEW_URL: AttributeRule = { scan: scanPreview, role: 'requisite' };

function isClassic({ name, isForeign }: StartTag, attribute: string): boolean {
  if (attribute === 'href') return !isForeign || name === 'a';
  return /^(?:src|srcset|poster|lowsrc|background|data|style|action|content)$/.test(attribute);
}

class MarkupScanner implements MarkupVisitor {
  readonly attributes = ATTRIBUTES;
  readonly tags = TAGS;
  private readonly anchor: Owner;
  private openTemplates = 0;
  /** `crossorigin` on a video or audio element also governs its sources and tracks. */
  private mediaGroup = 0;

  constructor(
    private readonly source: Excerpt,
    private readonly scope: Scope,
    private readonly findings: Findings,
  ) {
    this.anchor = this.owner('a', 'page', 0);
  }

  hyperlink(valueStart: number, valueEnd: number): void {
    this.findings.add(this.source.markupValue(valueStart, valueEnd), 'plain', this.anchor);
  }

  startTag(tag: StartTag): boolean {
    const { name, attributes } = tag;
    if (name === 'template') this.openTemplates++;
    else if (name === 'base') this.readBase(tag);
    else if (name === 'meta') this.readRobots(tag);
    const group = this.groupOf(tag);
    const seen = attributes.length > 1 ? new Set<string>() : undefined;
    for (const attribute of attributes) {
      if (seen?.has(attribute.name)) continue;
      seen?.add(attribute.name);
      if (attribute.valueStart < 0) continue;
      if (this.findings.classic && !isClassic(tag, attribute.name)) continue;
      if (attribute.name === 'srcdoc' && name === 'iframe' && this.source.depth < MAX_SRCDOC_DEPTH) {
        scanMarkup(this.read(attribute), false, { parent: this.scope }, this.findings);
      }
      const rule = this.ruleFor(tag, attribute.name);
      rule?.scan(this.read(attribute), this.owner(name, rule.role, group), this.findings);
    }
    if (tag.textEnd > tag.end) this.readText(tag);
    return false;
  }

  endTag(name: string): void {
    if (name !== 'template') this.mediaGroup = 0;
    else if (this.openTemplates > 0) this.openTemplates--;
  }

  instruction(start: number, end: number): void {
    const text = this.source.text.slice(start, end);
    const href = /^xml-stylesheet\s/.test(text) ? /\shref\s*=\s*(["'])/.exec(text) : null;
    if (!href) return;
    const from = href.index + href[0].length;
    const value = this.source.markupValue(start + from, start + indexOrEnd(text, href[1] as string, from));
    scanUrl(value, this.owner('xml-stylesheet', 'requisite', 0), this.findings);
  }

  private owner(tag: string, role: Link['role'], group: number): Owner {
    return { role, tag, scope: this.scope, group };
  }

  private read(attribute: Attribute): Excerpt {
    return this.source.markupValue(attribute.valueStart, attribute.valueEnd);
  }

  private keyword(tag: StartTag, name: string): string {
    const attribute = attributeOf(tag, name);
    return attribute ? this.read(attribute).text.trim().toLowerCase() : '';
  }

  private ruleFor(tag: StartTag, attribute: string): AttributeRule | undefined {
    const { name } = tag;
    if (attribute === 'href' || attribute === 'xlink:href') {
      if (name === 'a' || name === 'area') return PAGE_URL;
      if (name === 'link' && this.namesPreview(tag)) return REQUISITE_URL;
      if (name === 'link') return { scan: scanUrl, role: roleOfRel(this.keyword(tag, 'rel')) };
      return tag.isForeign && name !== 'base' ? REQUISITE_URL : undefined;
    }
    if (attribute === 'content') {
      const isRefresh = name === 'meta' && this.keyword(tag, 'http-equiv') === 'refresh';
      if (isRefresh) return { scan: scanRefresh, role: 'page' };
      return name === 'meta' && this.namesPreview(tag) ? PREVIEW_URL : undefined;
    }
    if (attribute === 'value') {
      return name === 'param' && /^(?:movie|src)$/.test(this.keyword(tag, 'name'))
        ? REQUISITE_URL
        : undefined;
    }
    if (attribute === 'src' && name === 'input' && this.keyword(tag, 'type') !== 'image') return undefined;
    const rule = ATTRIBUTE_RULES.get(attribute);
    return rule?.on?.test(name) === false ? undefined : rule;
  }

  /** Whether a `meta` or `link` names the picture, film or sound that stands for the page elsewhere. */
  private namesPreview(tag: StartTag): boolean {
    if (this.findings.classic) return false;
    return tag.attributes.some(
      (each) => each.valueStart >= 0 && PREVIEW_NAMES.get(each.name)?.test(this.read(each).text),
    );
  }

  private groupOf(tag: StartTag): number {
    let group = tag.name === 'source' || tag.name === 'track' ? this.mediaGroup : 0;
    for (const attribute of tag.attributes) {
      if (attribute.name !== 'integrity' && attribute.name !== 'crossorigin') continue;
      group ||= ++this.findings.groups;
      this.addObstacle(attribute, group);
    }
    if (tag.name === 'video' || tag.name === 'audio') this.mediaGroup = group;
    return group;
  }

  private addObstacle({ start, end }: Attribute, group: number): void {
    const { source } = this;
    // The space before the attribute goes with it, unless that would join its neighbours.
    const isSeparated = source.text[end] === '>' || isSpace(source.text.charCodeAt(end));
    const from = isSeparated && source.text[start - 1] === ' ' ? start - 1 : start;
    this.findings.obstacles.push({ start: source.offsetOf(from), end: source.offsetOf(end), group });
  }

  private readBase(tag: StartTag): void {
    if (tag.isForeign || this.openTemplates > 0) return;
    for (const attribute of tag.attributes) {
      if (attribute.name !== 'href') continue;
      this.scope.base ??= this.read(attribute).text;
      this.addObstacle(attribute, 0);
    }
  }

  private readRobots(tag: StartTag): void {
    if (this.scope.parent || this.keyword(tag, 'name') !== 'robots') return;
    const directives = this.keyword(tag, 'content')
      .replace(/:\s+/g, ':')
      .split(/[\s,;]+/);
    if (directives.includes('nofollow') || directives.includes('none')) this.findings.nofollow = true;
  }

  private readText(tag: StartTag): void {
    const { source, findings } = this;
    const type = tag.name === 'script' ? this.keyword(tag, 'type') : '';
    const isInline = !attributeOf(tag, 'src') && !findings.classic;
    let scan = tag.name === 'style' ? scanCss : undefined;
    if (type === 'module' && isInline) scan = scanModule;
    if (type === 'importmap' && isInline) scan = scanImportMap;
    if (!scan) return;
    const owner = this.owner(tag.name, 'requisite', 0);
    const content = source.slice(tag.end, tag.textEnd);
    for (const part of tag.isForeign ? xmlTextParts(content) : [content]) scan(part, owner, findings);
  }
}

/** Splits XML content into text, where character references count, and CDATA, where they do not. */
function* xmlTextParts(content: Excerpt): Generator<Excerpt> {
  const { text } = content;
  for (let index = 0; index < text.length; ) {
    const markup = indexOrEnd(text, '<', index);
    yield content.markupValue(index, markup);
    const isCdata = text.startsWith('<![CDATA[', markup);
    const end = indexOrEnd(text, isCdata ? ']]>' : '-->', markup);
    if (isCdata) yield content.slice(markup + '<![CDATA['.length, end);
    index = end + 3;
  }
}

/** Finds the links in HTML or, with `isXml`, in an SVG file. */
export function scanMarkup(source: Excerpt, isXml: boolean, scope: Scope, findings: Findings): void {
  readMarkup(source.text, isXml, new MarkupScanner(source, scope, findings));
}
