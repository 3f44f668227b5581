import { decodeDocument } from './charset.js';
import { findSpans } from './find-links.js';
import { detach } from './resolve.js';
import { Excerpt } from './scan/excerpt.js';
import { attributeOf, readMarkup, type StartTag } from './scan/markup.js';
import { Names } from './scan/names.js';
import type { DocumentInfo, Fragments } from './types.js';

const ATTRIBUTES = new Names(['id', 'name']);
const TAGS = new Names(['template']);

function anchorsOf(source: Excerpt, isXml: boolean): string[] {
  const anchors = new Set<string>();
  let openTemplates = 0;
  readMarkup(source.text, isXml, {
    attributes: ATTRIBUTES,
    tags: TAGS,
    startTag(tag: StartTag): boolean {
      for (const name of tag.name === 'a' ? ['id', 'name'] : ['id']) {
        const attribute = openTemplates === 0 ? attributeOf(tag, name) : undefined;
        if (attribute && attribute.valueStart >= 0)
          anchors.add(detach(source.markupValue(attribute.valueStart, attribute.valueEnd).text));
      }
      if (tag.name === 'template') openTemplates++;
      return false;
    },
    endTag(): void {
      openTemplates = Math.max(0, openTemplates - 1);
    },
  });
  return [...anchors];
}

/** The places in an HTML or SVG document that a fragment can name, and the fragments that it links to. */
export function findFragments(bytes: Uint8Array, info: DocumentInfo): Fragments {
  const document = decodeDocument(bytes, info);
  const { spans, table } = findSpans(document, info);
  const links: Fragments['links'] = [];
  for (const span of spans) {
    const { role, tag, scope } = span.owner;
    if (span.fragment === '' || (role !== 'page' && tag !== 'use')) continue;
    const url = table.links[table.indexOf(span)]?.url;
    // Within `srcdoc`, a bare fragment names no place in this document.
    const isOwn = span.text === '' && !scope.parent;
    if (url || isOwn) links.push({ url, fragment: detach(span.fragment.slice(1)) });
  }
  return {
    anchors: anchorsOf(Excerpt.ofDocument(document.text, document.encoding), info.kind === 'svg'),
    links,
  };
}
