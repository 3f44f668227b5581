import { usageError } from '../input-error.js';
import { CURL_COUNTERPARTS, CURL_ONLY, CURL_POINTER } from './dialects/habits.js';
import type { OptionRow, OptionTable } from './spec.js';
import { closest } from './suggest.js';

export interface Flag {
  /** Dashes included. */
  name: string;
  row: OptionRow;
  /** Whether it is the opposite of the row's switch, as `--no-quiet` and `--clobber` are. */
  negated: boolean;
}

/** In letters, as in `-nc`. */
const LONGEST_SHORT = 2;

function opposite(name: string): string {
  return name.startsWith('--no-') ? `--${name.slice(5)}` : `--no-${name.slice(2)}`;
}

/** Every spelling of an option. */
export function flagsOf(row: OptionRow): Flag[] {
  const long = [row.long, ...(row.aliases ?? [])];
  const opposites = row.type.bare === true ? long.map(opposite) : [];
  return [
    ...[...(row.short ?? []), ...long].map((name) => ({ name, row, negated: false })),
    ...[...(row.shortOff ?? []), ...opposites].map((name) => ({ name, row, negated: true })),
  ];
}

/** The flags of a table. `--config` is an option of its own, and so not the opposite of `--no-config`. */
export function allFlags(table: OptionTable): Flag[] {
  const taken = new Set(table.map(({ long }) => long));
  return table.flatMap(flagsOf).filter(({ name, negated }) => !(negated && taken.has(name)));
}

/** Finds the option that a flag stands for. */
export class FlagIndex {
  readonly #table: OptionTable;
  #all: Map<string, Flag> | undefined;

  constructor(table: OptionTable) {
    this.#table = table;
  }

  /** Listing every spelling takes a millisecond, which flags that are spelt out do not need. */
  get #byName(): Map<string, Flag> {
    this.#all ??= new Map(allFlags(this.#table).map((flag) => [flag.name, flag]));
    return this.#all;
  }

  #exact(name: string): Flag | undefined {
    const isLong = name.startsWith('--');
    const row = this.#table.findLast(({ long, short, shortOff }) =>
      isLong ? long === name : short?.includes(name) || shortOff?.includes(name),
    );
    if (row) return { name, row, negated: row.shortOff?.includes(name) ?? false };
    return isLong ? this.#byName.get(name) : undefined;
  }

  /** The flag of this name, or the only one that it abbreviates. */
  long(name: string): Flag {
    const isOwn = (flag: Flag): boolean =>
      !flag.row.isGuest?.(flag.negated ? opposite(flag.name) : flag.name);
    const exact = this.#exact(name);
    if (exact && isOwn(exact)) return exact;
    const all = name === '--' ? [] : [...this.#byName.values()].filter((flag) => flag.name.startsWith(name));
    const own = all.filter(isOwn);
    if (exact && new Set(own.map(({ row }) => row)).size !== 1) return exact;
    const matches = own.length > 0 ? own : all;
    const [first] = matches;
    if (!first) throw usageError(`unknown option ${name}${this.#suggestion(name)}`);
    if (matches.every(({ row, negated }) => row === first.row && negated === first.negated)) return first;
    const pointer = CURL_ONLY.test(name) ? `; ${CURL_POINTER}` : '';
    throw usageError(
      `${name} is ambiguous: it could be ${matches.map((flag) => flag.name).join(', ')}${pointer}`,
    );
  }

  /** The longest short flag that starts at `start` in a bundle such as `-qnc`. */
  short(bundle: string, start: number): Flag {
    // Read as a bundle, `-version` would quietly be `-v -e rsion`. A dialect with guests keeps its host's reading.
    const { row } = (start === 1 && bundle.length - 1 > LONGEST_SHORT && this.#exact(`-${bundle}`)) || {};
    if (row?.type.bare === true && !row.isGuest)
      throw usageError(`unknown option ${bundle}; did you mean -${bundle}?`);
    for (
      let length = Math.min(LONGEST_SHORT, bundle.length - start);
      length > 0 && bundle[start] !== '-';
      length--
    ) {
      const flag = this.#exact(`-${bundle.slice(start, start + length)}`);
      if (flag) return flag;
    }
    // What follows a colon may be a password, as in curl's -uNAME:PASSWORD.
    const [word = bundle] = bundle.split(/(?<=..)[=:]|=/, 1);
    const [letter] = bundle.slice(start);
    if (letter === '=' && start > 1) throw usageError(`${word} takes no value`);
    const name = start === 1 ? word : `-${letter} in ${word}`;
    throw usageError(
      `unknown option ${name}${this.#suggestion(CURL_ONLY.test(`-${letter}`) && start > 1 ? `-${letter}` : word)}`,
    );
  }

  #suggestion(typed: string): string {
    if (CURL_COUNTERPARTS.has(typed)) return `; ${CURL_COUNTERPARTS.get(typed)}; ${CURL_POINTER}`;
    if (CURL_ONLY.test(typed)) return `; ${CURL_POINTER}`;
    const names = [...this.#byName.keys()];
    const bare = typed.replace(/^-+/, '');
    const match =
      names.find((name) => name.toLowerCase() === `-${bare.toLowerCase()}`) ??
      (bare.length > 2 ? closest(`--${bare.toLowerCase()}`, names) : undefined);
    return match ? `; did you mean ${match}?` : '';
  }
}
