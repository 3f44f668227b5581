import { isAscii, isUtf8 } from 'node:buffer';
import { encodingOf, encodingOfBom, isUtf16, scannableText } from './encoding.js';
import { attributeOf, readMarkup, type StartTag } from './scan/markup.js';
import { Names } from './scan/names.js';
import type { DocumentInfo, DocumentKind } from './types.js';

export interface TextEdit {
  start: number;
  end: number;
  text: string;
}

export interface DecodedDocument {
  /** Nothing names the encoding. */
  isGuessed?: boolean;
  encoding: string;
  /** See `scannableText`. */
  text: string;
  /** The edit after which the document reads the same without its Content-Type header. */
  declaration?: TextEdit;
}

/** Where a document names its charset, or else where it could. */
interface Slot {
  start: number;
  end: number;
  label?: string;
  /** What surrounds a new label. */
  before?: string;
  after?: string;
}

/** Browsers look for a declaration this far, and further only within the head. */
const PRESCAN_LENGTH = 1024;
const META_ATTRIBUTES = new Names(['charset', 'content', 'http-equiv', 'xmlns']);
const HEAD_TAGS = new Names(['html', 'head', 'meta', 'body']);

function labelSlot(match: RegExpExecArray | null, offset: number): Slot | undefined {
  const label = match?.[1];
  if (!match || label === undefined) return undefined;
  const end = offset + match.index + match[0].length;
  return { start: end - label.length, end, label };
}

function metaSlot(text: string, tag: StartTag): Slot | undefined {
  const search = (name: string, pattern: RegExp): Slot | undefined => {
    const found = attributeOf(tag, name);
    return found && labelSlot(pattern.exec(text.slice(found.valueStart, found.valueEnd)), found.valueStart);
  };
  if (attributeOf(tag, 'charset')) return search('charset', /(\S+)/);
  return search('http-equiv', /^(content-type)$/i) && search('content', /charset\s*=\s*["']?([^\s"';]+)/i);
}

function htmlSlot(text: string): Slot {
  // Anything put before the doctype would switch the page to quirks mode.
  const doctype = /<!doctype[^<>]*>|<\?xml[^<>]*>(?![\s\S]*<!doctype)/i.exec(
    text.slice(0, 16 * PRESCAN_LENGTH),
  );
  let start =
    doctype && /^\s*(?:$|<[!?])/.test(text.slice(0, doctype.index)) ? doctype.index + doctype[0].length : 0;
  let after = '">';
  let isPastStart = false;
  let declared: Slot | undefined;
  readMarkup(text, false, {
    attributes: META_ATTRIBUTES,
    tags: HEAD_TAGS,
    startTag(tag: StartTag): boolean {
      if (tag.name === 'html' && attributeOf(tag, 'xmlns')) after = '"/>';
      isPastStart ||= tag.name !== 'html' && tag.name !== 'head';
      if (!isPastStart) start = tag.end;
      const slot = tag.name === 'meta' ? metaSlot(text, tag) : undefined;
      if (encodingOf(slot?.label)) declared = slot;
      return declared !== undefined || (tag.name === 'body' && tag.end > PRESCAN_LENGTH);
    },
  });
  return declared ?? { start, end: start, before: '<meta charset="', after };
}

function xmlSlot(text: string): Slot {
  const head = text.slice(0, PRESCAN_LENGTH);
  const declared = labelSlot(/^<\?xml\s[^>]*?encoding\s*=\s*["']([^"'>]*)/.exec(head), 0);
  const start = /^<\?xml\s+version\s*=\s*["'][^"']*["']/.exec(head)?.[0].length ?? 0;
  if (start > 0) return declared ?? { start, end: start, before: ' encoding="', after: '"' };
  return declared ?? { start, end: start, before: '<?xml version="1.0" encoding="', after: '"?>' };
}

function cssSlot(text: string): Slot {
  const declared = labelSlot(/^@charset "([^";]*)(?=";)/.exec(text.slice(0, PRESCAN_LENGTH)), 0);
  return declared ?? { start: 0, end: 0, before: '@charset "', after: '";' };
}

const SLOT_FINDERS: Record<Exclude<DocumentKind, 'js'>, (text: string) => Slot> = {
  html: htmlSlot,
  svg: xmlSlot,
  css: cssSlot,
};

/** A label that could be read as ASCII cannot truly mean UTF-16. */
function declaredEncoding(slot: Slot): string | undefined {
  const encoding = encodingOf(slot.label);
  return encoding && isUtf16(encoding) ? 'utf-8' : encoding;
}

/** Settles the encoding: a BOM, then the header, then the document's own word, then a guess. */
export function decodeDocument(
  bytes: Uint8Array,
  { kind, charset, fallbackCharset }: DocumentInfo,
): DecodedDocument {
  const marked = encodingOfBom(bytes);
  if (marked) {
    const length = marked === 'utf-8' ? 3 : 1;
    // Blanked, or it would become part of the first token.
    return { encoding: marked, text: ' '.repeat(length) + scannableText(bytes, marked).slice(length) };
  }
  // Modules are UTF-8 whatever the header says.
  if (kind === 'js') return { encoding: 'utf-8', text: scannableText(bytes, 'utf-8') };

  const sent = encodingOf(charset);
  if (!sent) {
    const undecoded = scannableText(bytes, 'utf-8');
    const declared = declaredEncoding(SLOT_FINDERS[kind](undecoded));
    const known = declared ?? encodingOf(fallbackCharset);
    const encoding = known ?? (kind === 'svg' || isUtf8(bytes) ? 'utf-8' : 'windows-1252');
    const text = encoding === 'utf-8' ? undecoded : scannableText(bytes, encoding);
    return { encoding, text, isGuessed: !known };
  }

  const text = scannableText(bytes, sent);
  const document = { encoding: sent, text };
  if (isUtf16(sent)) return { ...document, declaration: { start: 0, end: 0, text: '\ufeff' } };
  if (isAscii(bytes) && !(sent === 'iso-2022-jp' && bytes.includes(0x1b))) return document;
  const slot = SLOT_FINDERS[kind](text);
  if ((declaredEncoding(slot) ?? (kind === 'svg' ? 'utf-8' : undefined)) === sent) return document;
  const { start, end, before = '', after = '' } = slot;
  return { ...document, declaration: { start, end, text: before + sent + after } };
}
