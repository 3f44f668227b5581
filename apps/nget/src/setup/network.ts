import type { ClientSettings } from '@nget/http-core';
import type { RunContext } from '../context.js';
import type { Options } from '../options/table.js';

export async function networkSettings(_options: Options, _context: RunContext): Promise<ClientSettings> {
  return {};
}
