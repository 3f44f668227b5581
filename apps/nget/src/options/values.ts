import { messageOf, usageError } from '../input-error.js';
import type { ValueType } from './spec.js';

export const MEBIBYTE = 1024 ** 2;
const SIZE_UNITS: Record<string, number> = { b: 1, k: 1024, m: MEBIBYTE, g: 1024 ** 3, t: 1024 ** 4 };
const TIME_UNITS: Record<string, number> = { ms: 0.001, s: 1, m: 60, h: 3600, d: 86_400, w: 604_800 };
/** Node's timers overflow a little past 24 days, and --random-wait can add half again. */
const MAX_SECONDS = 14 * 86_400;

function refuse(text: string, expected: string): never {
  throw usageError(`expected ${expected}, not "${text}"`);
}

/** A decimal number times its unit, or NaN. */
function quantity(text: string, units: Record<string, number>, defaultUnit: string): number {
  const [, digits, suffix] = /^(\d+(?:\.\d*)?|\.\d+) ?([a-z]*)$/.exec(text.trim().toLowerCase()) ?? [];
  return Number(digits) * Number(units[suffix || defaultUnit]);
}

function bytes(text: string, defaultUnit: string): number {
  const value = quantity(text.replace(/([kmgt])i?b$/i, '$1'), SIZE_UNITS, defaultUnit);
  return value <= Number.MAX_SAFE_INTEGER ? Math.ceil(value) : refuse(text, 'a size such as 500k or 1.5m');
}

export const onOff: ValueType<boolean> = {
  bare: true,
  parse(text: string): boolean {
    if (/^(on|yes|true|1)$/i.test(text)) return true;
    return /^(off|no|false|0)$/i.test(text) ? false : refuse(text, 'on or off');
  },
};

/** Any text, the empty one too. */
export function anyText(placeholder: string): ValueType<string> {
  return { placeholder, parse: (text: string): string => text };
}

/** Text that `check` does not throw on. */
export function checkedText(placeholder: string, check: (text: string) => unknown): ValueType<string> {
  return {
    placeholder,
    parse(text: string): string {
      check(text);
      return text;
    },
  };
}

export function path(placeholder: 'FILE' | 'PATH' | 'DIR' | 'NAME'): ValueType<string> {
  return checkedText(placeholder, (text: string): string => text || refuse(text, 'a name'));
}

const POSIX_CLASSES: Record<string, string> = {
  alnum: 'A-Za-z0-9',
  alpha: 'A-Za-z',
  blank: ' \\t',
  cntrl: '\\x00-\\x1f\\x7f',
  digit: '0-9',
  graph: '!-~',
  lower: 'a-z',
  print: ' -~',
  punct: '!-/:-@\\[-`{-~',
  space: '\\s',
  upper: 'A-Z',
  word: '\\w',
  xdigit: '0-9A-Fa-f',
};

/** Takes the classes and word edges of POSIX, and PCRE's leading `(?i)`, besides JavaScript's syntax. */
export function toRegExp(source: string, ignoreCase: boolean = true): RegExp {
  const translated = source
    .replace(/^\(\?i\)/, '')
    .replace(
      /\\.|\[:([a-z]+):\]/gs,
      (token: string, name = '') => POSIX_CLASSES[name] ?? token.replace(/^\\[<>]$/, '\\b'),
    );
  try {
    return new RegExp(translated, ignoreCase || source.startsWith('(?i)') ? 'i' : '');
  } catch (error) {
    return refuse(source, `a regular expression (${messageOf(error).replace(/.*: /s, '').toLowerCase()})`);
  }
}

/** The source of a regular expression. */
export const pattern: ValueType<string> = checkedText('REGEX', (text: string): RegExp => toRegExp(text));

export function integer(min: number): ValueType<number> {
  return {
    placeholder: 'N',
    parse(text: string): number {
      const value = /^\d+$/.test(text.trim()) ? Number(text) : Number.NaN;
      return Number.isSafeInteger(value) && value >= min ? value : refuse(text, `a whole number from ${min}`);
    },
  };
}

/** A count in which 0, also spelt `inf`, means no limit. */
export const countOrUnlimited: ValueType<number> = {
  placeholder: 'N',
  parse: (text: string): number => (/^inf(inity)?$/i.test(text) ? 0 : integer(0).parse(text)),
};

/** In seconds. */
export const duration: ValueType<number> = {
  placeholder: 'TIME',
  parse(text: string): number {
    const seconds = quantity(text, TIME_UNITS, 's');
    if (Number.isNaN(seconds)) refuse(text, 'a time such as 30, 0.5, 250ms or 2m');
    return seconds <= MAX_SECONDS ? seconds : refuse(text, 'a time of at most 14 days');
  },
};

/** In bytes. */
export const size: ValueType<number> = {
  placeholder: 'SIZE',
  parse: (text: string): number => bytes(text, 'b'),
};

/** In MiB, which is also the unit of a bare number. */
export const mebibytes: ValueType<number> = {
  placeholder: 'MB',
  parse: (text: string): number => bytes(text, 'm') / MEBIBYTE || refuse(text, 'a size above 0'),
};

/** One of some words, in any case. */
export function oneOf<const T extends string>(placeholder: string, choices: readonly T[]): ValueType<T> {
  return {
    placeholder,
    choices,
    parse: (text: string): T =>
      choices.find((choice) => choice.toLowerCase() === text.trim().toLowerCase()) ??
      refuse(text, `one of ${choices.join(', ')}`),
  };
}

/** In bytes; 0, also spelt `inf`, means no limit. */
export const sizeOrUnlimited: ValueType<number> = {
  placeholder: 'SIZE',
  parse: (text: string): number => (/^inf(inity)?$/i.test(text) ? 0 : size.parse(text)),
};

export const charset: ValueType<string> = checkedText('CHARSET', (text: string): void => {
  try {
    new TextDecoder(text);
  } catch {
    refuse(text, 'a charset such as UTF-8 or ISO-8859-1');
  }
});

/** Lists that began with an empty value, which drops all that came before, as from a configuration file. */
const fresh = new WeakSet<unknown[]>();

/** A repeatable option. With a separator, one use can also give several items, and an empty one clears the list. */
export function listOf<T>(
  item: ValueType<T>,
  separator?: string,
  clears = separator !== undefined,
): ValueType<T[]> {
  return {
    placeholder: item.placeholder,
    choices: item.choices,
    parse(text: string): T[] {
      const parts = separator ? text.split(separator).map((part) => part.trim()) : [text];
      const items = parts.filter((part) => part !== '' || !clears).map((part) => item.parse(part));
      if (items.length === 0) fresh.add(items);
      return items;
    },
    merge(earlier: T[], later: T[]): T[] {
      if (fresh.has(later)) return later;
      earlier.push(...later);
      return earlier;
    },
  };
}
