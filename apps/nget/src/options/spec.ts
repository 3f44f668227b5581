/** How the text of an option becomes its value. */
export interface ValueType<T> {
  /** Stands for the value in help. A switch has none. */
  placeholder?: string;
  /** What the flag means by itself. Such an option takes a value only as `--flag=value`. */
  bare?: T;
  /** The words that it accepts, if they are few. */
  choices?: readonly string[];
  /** Throws an InputError that says what was expected. */
  parse(text: string): T;
  /** How a repeated option adds up. Without this, the last one wins. */
  merge?(earlier: T, later: T): T;
}

/** The values of options, by key. */
export type Values = Readonly<Record<string, unknown>>;

/** What an option does not go with. It holds while that option is set and all its conditions are met. */
export interface Conflict {
  /** Keys, of which one must be set. `%s` in the message stands for its flag. */
  with?: readonly string[];
  /** Keys, of which none may be set. */
  unless?: readonly string[];
  when?(values: Values): unknown;
  /** Whether defaults and implied values count, beside those that were given. */
  implied?: boolean;
  message: string;
  /** The run goes on without these keys, and the message is a notice. Otherwise the run is refused. */
  drop?: readonly string[];
  /** Values that take the place of what another option would imply. */
  set?: Values;
  /** Makes the refusal a usage error in every dialect. */
  code?: 'USAGE';
}

/**
 * One row of the option table. Its key is the option's name in `Options` and, in kebab case, its long flag;
 * its doc comment is what a programmer sees on that field.
 */
export interface OptionSpec<T = unknown> {
  type: ValueType<T>;
  /** Short flags, dash included. They may have several letters. */
  short?: readonly string[];
  /** Short flags for the opposite of a switch. */
  shortOff?: readonly string[];
  /** Further long flags, dashes included. */
  aliases?: readonly string[];
  default?: T;
  /** The key of an option whose value, if given, comes before the default. */
  fallback?: string;
  /** Values for other options, by key, that hold while this switch is on unless they are given. */
  implies?: Values;
  conflicts?: readonly Conflict[];
  /** What it does, in one line. */
  summary: string;
  /** Further sentences for the full help. */
  details?: string;
  /** Whether the short help shows it. */
  common?: boolean;
}

export type OptionSpecs = Readonly<Record<string, OptionSpec>>;

/** Checks a row's default against its type. */
export function option<T>(type: ValueType<T>, spec: Omit<OptionSpec<NoInfer<T>>, 'type'>): OptionSpec<T> {
  return { type, ...spec };
}

/** The values that some rows stand for. The fields keep the doc comments of the rows. */
export type ValuesOf<Specs> = {
  -readonly [Key in keyof Specs]?: Specs[Key] extends OptionSpec<infer T> ? T : never;
};

export interface OptionRow extends OptionSpec {
  key: string;
  topic: string;
  /** The main long flag, dashes included. */
  long: string;
  /** Flags that the dialect has only as guests, and whose abbreviations give way to those of its own. */
  isGuest?: (flag: string) => boolean;
}

/**
 * The parser, the defaults and the help each take a table, so a dialect needs no code of its own: it is a
 * table whose rows have other short flags and defaults.
 */
export type OptionTable = readonly OptionRow[];
