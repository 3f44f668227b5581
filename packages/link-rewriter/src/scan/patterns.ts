import { Names } from './names.js';
import { RAW_TEXT } from './raw-text.js';

export const STRUCTURAL = new Names([...RAW_TEXT, 'svg', 'math', 'foreignobject']);
/** A tag that can be read in only one way: each attribute follows white space, and has a value in double quotes. */
export const TIDY_TAG =
  /<(?:\/[a-z][a-z\d]*|[a-z][a-z\d]*(?:[ \t\r\n]+[a-zA-Z][\w:-]*="[^"]*"){0,32}[ \t\r\n]*\/?)>/y;
const knownPatterns = new WeakMap<Names, Patterns>();

export interface Patterns {
  filler: RegExp;
  /** An `<a>` up to the value of its `href`. What follows the value holds no `<`, and so passes for text. */
  hyperlink: RegExp;
  plainTag: RegExp;
}

/**
 * `filler` matches a stretch of text and plainly written tags that a visitor would not hear of, and `plainTag` one
 * such tag with a single attribute that it wants. That is nearly all of a page, and a pattern passes over it
 * several times faster than the tokenizer. The counts bound the pattern's stack.
 */
export function patternsFor(attributes: Names, tags: Names): Patterns {
  let patterns = knownPatterns.get(tags);
  if (!patterns) {
    const name = `(?!(?:${[...STRUCTURAL.all, ...tags.all].join('|')})[ />])[a-z][a-z\\d]*`;
    const wanted = attributes.all.join('|');
    const others = `(?: (?!(?:${wanted})=)[a-z-]+="[^"]*"){0,16}`;
    // Highlighted code is mostly spans, which need not be held against every name.
    const span =
      tags.all.includes('span') || attributes.all.includes('class') ? '' : '/span|span class="[^"]*"|';
    const rest = others.replace('[^"]', '[^"<]');
    patterns = {
      hyperlink: new RegExp(`<a${others} href="(?=[^"<]+"${rest}>)`, 'y'),
      filler: new RegExp(`[^<]*(?:<(?:${span}/${name}|${name}${others} ?/?)>[^<]*){0,1000}`, 'y'),
      plainTag: new RegExp(`<(${name})(${others} )(${wanted})="([^"]+)"${others} ?/?>`, 'y'),
    };
    knownPatterns.set(tags, patterns);
  }
  return patterns;
}
