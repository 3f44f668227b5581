import type { ClientSettings } from '@nget/http-core';
import type { RunContext } from '../context.js';
import type { Options } from '../options/table.js';

export function routeSettings(
  _options: Options,
  _context: RunContext,
): Pick<ClientSettings, 'proxies' | 'http2'> {
  return {};
}
