import { VERSION } from '../../version.js';
import { OPTION_TABLE, type Options } from '../table.js';
import type { Dialect } from './dialect.js';
import { WGET } from './wget.js';

const NGET: Dialect = {
  table: () => OPTION_TABLE,
  refusalCode: 'USAGE',
  userAgent: `nget/${VERSION}`,
  version: `nget ${VERSION}\n`,
  configFiles: () => [],
  cookieFiles: 'written back',
  proxyVariables: /./,
  log: 'nget',
  output: 'within prefix',
  existing: 'replace',
  extensions: 'all',
  tokens: true,
  repeatsHeaders: true,
  savesRemoteLists: false,
  metalink: {},
  probes: false,
  domains: 'add',
  regexIgnoresCase: true,
  links: { recursive: 'absolute', requisites: 'local' },
  downloader: {},
  retry: { statuses: [408, 429, 502, 503, 504] },
  crawl: { robots: {}, journal: true },
};

const DIALECTS = { nget: NGET, wget: WGET };

export function dialectOf({ compat = 'nget' }: Pick<Options, 'compat'>): Dialect {
  return DIALECTS[compat];
}
