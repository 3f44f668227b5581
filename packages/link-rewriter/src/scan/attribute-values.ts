import { scanCss } from './css.js';
import { type Excerpt, indexOrEnd, isSpace, skipSpace } from './excerpt.js';
import type { Findings, Owner } from './spans.js';

export type ValueScanner = (value: Excerpt, owner: Owner, findings: Findings) => void;

function wordEnd(text: string, from: number): number {
  let index = from;
  while (index < text.length && !isSpace(text.charCodeAt(index))) index++;
  return index;
}

export function scanUrl(value: Excerpt, owner: Owner, findings: Findings): void {
  findings.add(value, 'plain', owner);
}

export function scanUrlList(value: Excerpt, owner: Owner, findings: Findings): void {
  const { text } = value;
  for (let start = skipSpace(text, 0); start < text.length; ) {
    const end = wordEnd(text, start);
    scanUrl(value.slice(start, end), owner, findings);
    start = skipSpace(text, end);
  }
}

/** A candidate's URL runs to the next white space, so only commas at its end separate. */
export function scanSrcset(value: Excerpt, owner: Owner, findings: Findings): void {
  const { text } = value;
  for (let index = 0; index < text.length; index++) {
    if (text[index] === ',' || isSpace(text.charCodeAt(index))) continue;
    const start = index;
    index = wordEnd(text, start);
    while (text[index - 1] === ',') index--;
    findings.add(value.slice(start, index), 'srcset', owner);
    while (index < text.length && text[index] !== ',') {
      index = text[index] === '(' ? indexOrEnd(text, ')', index) : index + 1;
    }
  }
}

export function scanRefresh(value: Excerpt, owner: Owner, findings: Findings): void {
  const match = /^\s*[\d.]+(?=[\s;,])\s*[;,]?\s*(?:url\s*=\s*)?(["']?)/i.exec(value.text);
  if (!match) return;
  const [{ length: start }, quote] = match;
  const end = quote ? indexOrEnd(value.text, quote, start) : value.text.length;
  findings.add(value.slice(start, end), 'refresh', owner);
}

/** For attributes that lazy loaders fill with a URL or `url()`, and other scripts with anything at all. */
export function scanIfUrl(value: Excerpt, owner: Owner, findings: Findings): void {
  const text = value.text.trim();
  if (/^url\(/i.test(text)) scanCss(value, owner, findings);
  else if (/\/|\.[a-z][a-z\d]{1,4}(?:$|[?#])/i.test(text) && !/[\s{}<>]/.test(text))
    scanUrl(value, owner, findings);
}

/** No browser asks for a preview, so sites leave words such as `none` and unfilled templates there unnoticed. */
export function scanPreview(value: Excerpt, owner: Owner, findings: Findings): void {
  if (/[/.?]/.test(value.text) && !/[{}<>]/.test(value.text)) scanUrl(value, owner, findings);
}
