import { locatingErrors, usageError } from '../input-error.js';
import { type Flag, FlagIndex } from './flags.js';
import type { OptionTable } from './spec.js';
import { type CommandOptions, OPTION_TABLE } from './table.js';

/** Where `--execute` is given, the result also holds each flag with its text, in the order typed. */
export const TYPED: unique symbol = Symbol('typed');
export type Typed = { [TYPED]?: [Flag, string | undefined][] };

/** Reads arguments in GNU syntax. The result holds only what they say: no defaults. */
export function parseArguments(args: readonly string[], table: OptionTable = OPTION_TABLE): CommandOptions {
  const flags = new FlagIndex(table);
  const values: Record<string, unknown> = {};
  const typed: [Flag, string | undefined][] = [];
  const rest = args.values();

  function take(flag: Flag, attached: string | undefined): void {
    const { name, negated } = flag;
    const { key, type } = flag.row;
    const text = attached ?? (type.bare === undefined ? rest.next().value : undefined);
    const value = text === undefined ? type.bare : locatingErrors(name, () => type.parse(text));
    if (value === undefined) throw usageError(`${name} needs a value: ${name} ${type.placeholder}`);
    typed.push([flag, text]);
    if (negated) values[key] = !value;
    else values[key] = type.merge && key in values ? type.merge(values[key], value) : value;
  }

  function takeLong(argument: string): void {
    const equals = argument.indexOf('=');
    if (equals < 0) take(flags.long(argument), undefined);
    else take(flags.long(argument.slice(0, equals)), argument.slice(equals + 1));
  }

  function takeBundle(bundle: string): void {
    for (let position = 1; position < bundle.length; ) {
      const flag = flags.short(bundle, position);
      position += flag.name.length - 1;
      const takesValue = flag.row.type.bare === undefined;
      take(flag, (takesValue && bundle.slice(position)) || undefined);
      if (takesValue) return;
    }
  }

  let optionsEnded = false;
  for (const argument of rest) {
    if (optionsEnded || !argument.startsWith('-')) take(flags.long('--url'), argument);
    else if (argument === '-')
      throw usageError('"-" is not a URL; to read URLs from standard input, use -i -');
    else if (argument === '--') optionsEnded = true;
    else if (argument.startsWith('--')) takeLong(argument);
    else takeBundle(argument);
  }
  if (values.execute) Object.assign(values, { [TYPED]: typed });
  return values;
}
