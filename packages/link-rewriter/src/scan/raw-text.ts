import { indexOrEnd } from './excerpt.js';

/** The elements whose content is not markup. */
export const RAW_TEXT = [
  'script',
  'style',
  'title',
  'textarea',
  'xmp',
  'iframe',
  'noembed',
  'noframes',
  'plaintext',
];
const END_TAGS = new Map(RAW_TEXT.map((name) => [name, new RegExp(`</${name}[\\t\\n\\f\\r />]`, 'gi')]));
const SCRIPT_MARKS = /<!(?=--)|-->|<\/?script[\t\n\f\r />]/gi;

/** After `<!--`, a `<script>` in the text of a script takes the next `</script>` for itself. */
function scriptEnd(text: string, from: number): number {
  let state: 'plain' | 'comment' | 'nested' = 'plain';
  SCRIPT_MARKS.lastIndex = from;
  for (let mark = SCRIPT_MARKS.exec(text); mark; mark = SCRIPT_MARKS.exec(text)) {
    if (mark[0] === '-->') state = 'plain';
    else if (mark[0] === '<!') state = state === 'plain' ? 'comment' : state;
    else if (mark[0][1] !== '/') state = state === 'plain' ? 'plain' : 'nested';
    else if (state === 'nested') state = 'comment';
    else return mark.index;
  }
  return text.length;
}

export function rawTextEnd(text: string, name: string, from: number): number {
  const endTag = END_TAGS.get(name);
  if (!endTag) return from;
  if (name === 'script') return scriptEnd(text, from);
  endTag.lastIndex = from;
  return (name === 'plaintext' ? undefined : endTag.exec(text)?.index) ?? text.length;
}

/** The end of the text, CDATA sections and comments at `from`. */
export function foreignTextEnd(text: string, from: number): number {
  let index = indexOrEnd(text, '<', from);
  while (text.startsWith('<![CDATA[', index) || text.startsWith('<!--', index)) {
    index = indexOrEnd(text, '<', indexOrEnd(text, text[index + 2] === '[' ? ']]>' : '-->', index));
  }
  return index;
}
