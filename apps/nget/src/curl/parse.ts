import { usageError } from '../input-error.js';
import { CURL_LISTS, CURL_TABLE, type CurlCommand } from '../options/dialects/curl.js';

const FLAGS = CURL_TABLE.map(([usage, , key, as]) => {
  const [, short, long = '', placeholder] = /^(?:(-.), )?(\S+)(?: (.+))?$/.exec(usage) ?? [];
  const own = long.slice(2).replace(/-(.)/g, (_dash, letter: string) => letter.toUpperCase());
  return { short, long, placeholder, as, key: key === undefined ? own : key };
});

type Flag = (typeof FLAGS)[number];

/** By placeholder. */
const NUMBERS: Record<string, RegExp> = {
  COUNT: /^\d+$/,
  LIMIT: /^(-1|\d+)$/,
  SECONDS: /^(\d+\.?\d*|\.\d+)$/,
  SPEED: /^\d+[kmg]?$/i,
};

/** Only the name is shown, since what follows it may be a password. */
function unknown(name: string): Error {
  return usageError(`option ${name}: is unknown, or not supported by nget's curl dialect`);
}

/** The flag of this name, or the only one that it abbreviates. */
function longFlag(name: string): Flag | undefined {
  const matches = FLAGS.filter(({ long }) => long.startsWith(name));
  return matches.find(({ long }) => long === name) ?? (matches.length === 1 ? matches[0] : undefined);
}

/** Reads arguments in curl's syntax, where the value of a long option is always the next argument. */
export function parseCurl(args: readonly string[]): CurlCommand {
  const values: Record<string, unknown> = {};
  const rest = args.values();

  function take({ key, placeholder, as }: Flag, name: string, attached?: string): void {
    const text = placeholder ? (attached ?? rest.next().value) : '';
    if (text === undefined) throw usageError(`option ${name}: requires parameter`);
    if (key === null) return;
    const number = NUMBERS[placeholder ?? ''];
    if (number?.test(text) === false)
      throw usageError(`option ${name}: expected a proper numerical parameter`);
    if (CURL_LISTS.includes(key))
      values[key] = [...((values[key] as []) ?? []), as ? { kind: as, text } : text];
    else if (number)
      values[key] = Number.parseFloat(text) * 1024 ** ('kmg'.indexOf(text.slice(-1).toLowerCase()) + 1);
    else values[key] = placeholder ? text : (as ?? true);
  }

  function takeLong(argument: string): void {
    const [name = ''] = argument.split(/[=\s]/, 1);
    const flag = longFlag(name);
    const opposite = name.startsWith('--no-') ? longFlag(`--${name.slice(5)}`) : undefined;
    if (name === '--compat' && flag) take(flag, name, argument.slice(name.length + 1) || undefined);
    else if (flag && name !== argument) throw usageError(`option ${name}: a value goes in the next argument`);
    else if (flag) take(flag, name);
    else if (opposite?.key && !opposite.placeholder && opposite.as === undefined)
      values[opposite.key] = false;
    else throw unknown(name);
  }

  function takeBundle(bundle: string): void {
    for (let position = 1; position < Math.max(2, bundle.length); position++) {
      const name = `-${bundle[position] ?? ''}`;
      const flag = FLAGS.find(({ short }) => short === name);
      if (!flag) throw unknown(name);
      take(flag, name, bundle.slice(position + 1) || undefined);
      if (flag.placeholder) return;
    }
  }

  let optionsEnded = false;
  for (const argument of rest) {
    if (optionsEnded || !argument.startsWith('-')) take(longFlag('--url') as Flag, '--url', argument);
    else if (argument === '--') optionsEnded = true;
    else if (argument.startsWith('--')) takeLong(argument);
    else takeBundle(argument);
  }
  return values;
}
