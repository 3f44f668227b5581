import { InputError } from '../input-error.js';
import { dialectOf } from './dialects/index.js';
import { resolveOptions } from './resolve.js';
import type { Conflict, OptionTable, Values } from './spec.js';
import type { Options } from './table.js';

function isSet(value: unknown): boolean {
  return Array.isArray(value) ? value.length > 0 : value !== undefined && value !== false;
}

/** The conflict's message, if it holds for the option `key`. */
function finding(conflict: Conflict, key: string, values: Values, table: OptionTable): string | undefined {
  if (!isSet(values[key])) return undefined;
  const has = (other: string): boolean => isSet(values[other]);
  const other = conflict.with?.find(has);
  if ((conflict.with && !other) || conflict.unless?.some(has)) return undefined;
  if (conflict.when && !conflict.when(values)) return undefined;
  return conflict.message.replace('%s', table.find((row) => row.key === other)?.long ?? '');
}

/** Refuses options that cannot go together, then drops those that give way. Returns what is left, and why. */
export function withoutConflicts(given: Options): { kept: Options; notices: string[] } {
  const dialect = dialectOf(given);
  const table = dialect.table();
  const kept: Record<string, unknown> = { ...given };
  const resolved: Values = { ...resolveOptions(given, table) };
  const notices = new Set<string>();
  // Modes stand late in the table, and what they drop needs no further notice.
  const rows = table.filter((row) => row.conflicts).reverse();
  for (const refusing of [true, false]) {
    for (const { key, conflicts = [] } of rows) {
      for (const conflict of conflicts) {
        if (refusing === Boolean(conflict.drop)) continue;
        const message = finding(conflict, key, conflict.implied ? resolved : kept, table);
        if (message === undefined) continue;
        if (!conflict.drop) throw new InputError(conflict.code ?? dialect.refusalCode, message);
        for (const dropped of conflict.drop) delete kept[dropped];
        Object.assign(kept, conflict.set);
        notices.add(message);
      }
    }
  }
  return { kept, notices: [...notices] };
}
