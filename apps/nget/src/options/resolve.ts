import type { OptionTable } from './spec.js';
import { OPTION_TABLE, type Options } from './table.js';

/** Fills in what was not given: from a switch that implies it, else its fallback, else its default. */
export function resolveOptions(given: Options, table: OptionTable = OPTION_TABLE): Options {
  const values: Record<string, unknown> = { ...given };
  for (const { key, implies } of table) {
    if (!implies || !values[key]) continue;
    for (const [other, value] of Object.entries(implies)) values[other] ??= value;
  }
  for (const row of table) values[row.key] ??= (row.fallback && values[row.fallback]) ?? row.default;
  return values;
}
