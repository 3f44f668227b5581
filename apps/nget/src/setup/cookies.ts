import type { CookieJar } from '@nget/http-core';
import type { RunContext, RunEvent } from '../context.js';
import type { Options } from '../options/table.js';

export interface Cookies {
  jar?: CookieJar;
  /** Writes the cookie files. Called once, when the run ends or is interrupted. */
  save(): Promise<void>;
}

export async function openCookies(
  _options: Options,
  _context: RunContext,
  _report: (event: RunEvent) => void,
): Promise<Cookies> {
  return { save: async (): Promise<void> => {} };
}
