import type { HstsStore } from '@nget/http-core';
import type { RunContext, RunEvent } from '../context.js';
import type { Options } from '../options/table.js';

export interface Hsts {
  store?: HstsStore;
  /** Called once, when the run ends or is interrupted. */
  save(): Promise<void>;
}

export async function openHsts(
  _options: Options,
  _context: RunContext,
  _report: (event: RunEvent) => void,
): Promise<Hsts> {
  return { save: async (): Promise<void> => {} };
}
