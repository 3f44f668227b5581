import { MetalinkError, quoted } from './errors.js';

const MAX_DEPTH = 64;
const SPACE = '[ \\t\\r\\n]';
const NAME = `[^\\s<>/="'!?]+`;
const ATTRIBUTE = `${SPACE}+${NAME}${SPACE}*=${SPACE}*(?:"[^"<]*"|'[^'<]*')`;
const TAG = new RegExp(`<(/?)(${NAME})(?:${ATTRIBUTE}){0,100}${SPACE}*(/?)>`, 'y');
const SECTIONS = [
  { open: '<![CDATA[', close: ']]>', keep: true },
  { open: '<!--', close: '-->', keep: false },
  { open: '<?', close: '?>', keep: false },
  { open: '<!DOCTYPE', close: '>', keep: false },
];

/**
 * The tags and text of a document whose tags pair up. cheerio forgives anything: it would take a document
 * that was cut off before its hashes for one without, and needs quadratic time for deep nesting.
 */
export function wellFormed(xml: string): string {
  const open: string[] = [];
  let kept = '';
  let keptUpTo = 0;
  let at = xml.indexOf('<');
  const fault = (what: string): MetalinkError =>
    new MetalinkError(`it is not well-formed XML: ${what} on line ${xml.slice(0, at).split('\n').length}`);
  for (; at !== -1; at = xml.indexOf('<', at + 1)) {
    const section = SECTIONS.find((candidate) => xml.startsWith(candidate.open, at));
    if (section) {
      const end = xml.indexOf(section.close, at + section.open.length);
      if (end === -1) throw fault(`${section.open} has no end`);
      if (!section.keep) {
        kept += xml.slice(keptUpTo, at);
        keptUpTo = end + section.close.length;
      }
      at = end;
      continue;
    }
    if (xml.startsWith('<!', at)) throw new MetalinkError('it has a DTD of its own, which is not read');
    TAG.lastIndex = at;
    const [, closing, name, empty] = TAG.exec(xml) ?? [];
    if (name === undefined) throw fault('a broken tag');
    if (closing && open.pop() !== name) throw fault(`an unexpected end tag ${quoted(name)}`);
    if (!closing && !empty && open.push(name) > MAX_DEPTH) {
      throw new MetalinkError(`its elements nest deeper than the limit of ${MAX_DEPTH}`);
    }
  }
  if (open.length > 0) throw new MetalinkError(`it is cut off inside ${quoted(open.at(-1) as string)}`);
  return kept + xml.slice(keptUpTo);
}
