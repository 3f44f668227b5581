import { decodeHTML } from 'entities/decode';
import { Parser } from 'htmlparser2';
import { escapeMarkup } from './markup.js';

const VOID = /^(?:area|base|br|col|embed|frame|hr|img|input|link|meta|param|source|track|wbr)$/;

/** The same page in HTML's syntax, where `<script/>` would hide all that follows and CDATA is a comment. */
export function xhtmlToHtml(xhtml: string): string {
  let html = '<!DOCTYPE html>';
  let isCdata = false;
  let svgDepth = 0;
  /** The text so far of an open script or style, which HTML does not escape. */
  let raw: string | undefined;
  const parser = new Parser(
    {
      onopentag(name: string, attributes: Record<string, string>): void {
        const written = Object.entries(attributes).map(
          ([key, value]) => ` ${key}="${value.replaceAll('"', '&quot;')}"`,
        );
        // HTML drops the first line break in these.
        html += `<${name}${written.join('')}>${name === 'pre' || name === 'textarea' ? '\n' : ''}`;
        if (name === 'svg') svgDepth++;
        if (svgDepth === 0 && (name === 'script' || name === 'style')) raw = '';
      },
      ontext(text: string): void {
        if (raw !== undefined) raw += isCdata ? text : decodeHTML(text);
        else html += isCdata ? escapeMarkup(text) : text;
      },
      onclosetag(name: string): void {
        html += raw?.replace(/<\/(?=script|style)/gi, '<\\/').replace(/<(?=script)/gi, '\\x3c') ?? '';
        raw = undefined;
        if (name === 'svg') svgDepth--;
        if (!VOID.test(name)) html += `</${name}>`;
      },
      oncdatastart(): void {
        isCdata = true;
      },
      oncdataend(): void {
        isCdata = false;
      },
    },
    { xmlMode: true, decodeEntities: false },
  );
  parser.end(xhtml);
  return html;
}
