import type { AuthSettings } from '@nget/http-core';
import { readText } from './source.js';
import type { Surroundings } from './types.js';

const MAX_BYTES = 1024 * 1024;

/** The logins of a netrc file. A line that is not understood gets a notice. */
export async function readNetrc(path: string, around: Surroundings = {}): Promise<AuthSettings> {
  const { parseNetrc } = await import('./netrc.js');
  const { problems, ...logins } = parseNetrc(await readText(path, around, MAX_BYTES));
  for (const problem of problems) around.onNotice?.(`${path}: ${problem}`);
  return logins;
}
