import { CurlError, EXIT } from './errors.js';

/** A set or a range. Its values are made one at a time, since a range may be huge. */
interface Choice {
  count: number;
  at(index: number): string;
}

export interface Expansion {
  text: string;
  /** What each set or range stood for, in order. */
  values: string[];
}

/** An escaped sign, a pair of brackets that is empty or holds an IPv6 address, a set, a range, or a stray sign. */
const TOKEN =
  /\\([[\]{}])|(\[\]|\[(?=[^\]]*:[^\]]*:)[\da-f:.]+(?:%[\w.]+)?\])|\{((?:\\.|[^\\{}[\]])+)\}|\[([^[\]]*)\]|[[\]{}]/gis;

function rangeOf(text: string): Choice | undefined {
  const [, from, to, step = '1'] = /^(\d+|[a-z])-(\d+|[a-z])(?::(\d+))?$/i.exec(text) ?? [];
  if (!from || !to || /\d/.test(from) !== /\d/.test(to)) return undefined;
  const numeric = /\d/.test(from);
  const first = numeric ? Number(from) : from.charCodeAt(0);
  const last = numeric ? Number(to) : to.charCodeAt(0);
  const by = Number(step);
  const span = last - first;
  if (span < 0 || by < 1 || by > Math.max(span, 1) || !Number.isSafeInteger(last)) return undefined;
  if (!numeric && span > 25) return undefined;
  const width = from.startsWith('0') ? from.length : 0;
  return {
    count: Math.floor(span / by) + 1,
    at: (index) =>
      numeric ? String(first + index * by).padStart(width, '0') : String.fromCharCode(first + index * by),
  };
}

function setOf(text: string): Choice {
  const items = [''];
  for (const [sign, escaped] of text.matchAll(/\\(.)|./gs)) {
    if (sign === ',') items.push('');
    else items[items.length - 1] += escaped ?? sign;
  }
  return { count: items.length, at: (index) => items[index] as string };
}

function partsOf(pattern: string): (string | Choice)[] {
  const parts: (string | Choice)[] = [];
  let end = 0;
  for (const { 0: whole, 1: escaped, 2: literal, 3: set, 4: range, index } of pattern.matchAll(TOKEN)) {
    const part = escaped ?? literal ?? (set === undefined ? rangeOf(range ?? '') : setOf(set));
    // The URL is not shown, since it may hold a password.
    if (part === undefined) {
      const message = `bad range or set in URL position ${index + 1}; -g takes [] and {} as they are`;
      throw new CurlError(EXIT.url, message);
    }
    parts.push(pattern.slice(end, index), part);
    end = index + whole.length;
  }
  return [...parts, pattern.slice(end)];
}

/** Every text that a pattern such as `{a,b}/[01-10]` stands for. The last set or range changes fastest. */
export function* expand(pattern: string, literal = false): Generator<Expansion> {
  const parts = literal ? [pattern] : partsOf(pattern);
  const choices = parts.filter((part) => typeof part !== 'string');
  const total = choices.reduce((product, { count }) => product * count, 1);
  if (!Number.isSafeInteger(total)) throw new CurlError(EXIT.url, 'the ranges in the URL are too large');
  for (let number = 0; number < total; number++) {
    let period = total;
    const values = choices.map(({ count, at }) => {
      period /= count;
      return at(Math.floor(number / period) % count);
    });
    const rest = values.values();
    yield {
      text: parts.map((part) => (typeof part === 'string' ? part : rest.next().value)).join(''),
      values,
    };
  }
}

/** Puts the values in place of `#1`, `#2` and so on. */
export function fillName(name: string, values: readonly string[]): string {
  return name.replace(/#(\d+)/g, (whole, number: string) => values[Number(number) - 1] ?? whole);
}
