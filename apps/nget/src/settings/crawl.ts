import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import type { CrawlSettings, ScopeSettings } from '@nget/crawler';
import type { DownloaderSettings } from '@nget/downloader';
import { withoutCredentials } from '@nget/http-core/internal';
import { parseUrl } from '@nget/jobs/internal';
import type { RunContext } from '../context.js';
import { usageError } from '../input-error.js';
import { dialectOf } from '../options/dialects/index.js';
import type { Options } from '../options/table.js';
import { A_CRAWL, CRAWL_KEYS } from '../options/topics/crawl.js';
import { toRegExp } from '../options/values.js';
import { hasFtpSet } from './ftp.js';
import { outputPlan } from './output.js';

/** Whether the run reads the links of what it fetches. */
export function isCrawl(options: Options): boolean {
  return CRAWL_KEYS.some((key) => options[key]) || Boolean(options.render && !options.singleFile);
}

/** Whether FTP URLs may need listings, other than for a pattern in a plain list. */
export function needsFtpListings(options: Options): boolean {
  return Boolean(
    options.recursive ||
      options.preservePermissions ||
      options.noRemoveListing ||
      (options.inputFile && isCrawl(options)) ||
      hasFtpSet(options),
  );
}

async function checkSelector(selector: string): Promise<void> {
  const crawler = await import('@nget/crawler/internal');
  await crawler.loadChooser(selector).catch((error: Error) => {
    throw usageError(`--follow-selector: ${error.message}`);
  });
}

export async function checkCrawl(options: Options, context: RunContext): Promise<void> {
  if (options.followSelector !== undefined) await checkSelector(options.followSelector);
  const { single, shared } = outputPlan(options, context);
  const output = single ?? shared;
  if (output === undefined || options.dryRun || dialectOf(options).output === 'redirection') return;
  const stats = statSync(resolve(context.cwd, options.directoryPrefix ?? '.', output), {
    throwIfNoEntry: false,
  });
  if (shared || output === '-' || output === '/dev/stdout' || (stats && !stats.isFile())) {
    throw usageError(
      `${A_CRAWL} saves each URL as a file of its own, so -O can only name the file of a single start URL; -P chooses the folder`,
    );
  }
}

function scopeSettings(options: Options): ScopeSettings {
  const { crawl, domains, regexIgnoresCase } = dialectOf(options);
  const compile = (source: string): RegExp => toRegExp(source, regexIgnoresCase);
  const { includeHost, excludeHost } = options;
  return {
    ...crawl.scope,
    ...(domains === 'add'
      ? { includeHosts: includeHost, excludeHosts: excludeHost }
      : { onlyDomains: includeHost, excludeDomains: excludeHost }),
    noParent: options.noParent,
    includeFolders: options.includeDirectory,
    excludeFolders: options.excludeDirectory,
    accept: options.acceptRegex?.map(compile),
    reject: options.rejectRegex?.map(compile),
    acceptNames: options.accept,
    rejectNames: options.reject,
    ignoreCase: options.ignoreCase,
    httpsOnly: options.httpsOnly,
    followFtp: options.followFtp,
    relativeOnly: options.relative,
    followTags: options.followTags,
    ignoreTags: options.ignoreTags,
    spanSubdomains: options.spanSubdomains,
    spanHosts: options.spanHosts,
    spanRequisites: options.spanRequisites,
    loggedIn: Boolean(
      options.cookie?.length ||
        options.cookiesFromBrowser ||
        (options.loadCookies && options.loadCookies !== 'true'),
    ),
    followLogout: options.followLogout ?? crawl.scope?.followLogout,
    enterTraps: options.enterTraps,
  };
}

function linkMode(options: Options): CrawlSettings['links'] {
  const { links } = dialectOf(options);
  if (options.convertFileOnly) return 'names';
  if (options.convertLinks) return 'local';
  return options.recursive || options.convertLinks === false ? links.recursive : links.requisites;
}

/** With a list, it is the list that --base belongs to. */
export function baseOfPages({ base, inputFile }: Options): string | undefined {
  return base && !inputFile ? withoutCredentials(parseUrl(base) as URL).href : undefined;
}

export function crawlSettings(options: Options, settings: DownloaderSettings): CrawlSettings {
  const { recursive } = options;
  const { crawl } = dialectOf(options);
  return {
    ...settings,
    ...crawl,
    maxDepth: recursive ? options.level || Number.POSITIVE_INFINITY : 0,
    maxPages: options.maxPages || undefined,
    checkLinks: options.checkLinks,
    sitemaps: options.sitemaps,
    followSelector: options.followSelector,
    requisites: options.pageRequisites || options.render,
    robots: !options.noRobots && crawl.robots,
    journal: options.render || (crawl.journal && recursive),
    prune: options.prune,
    links: linkMode(options),
    keepOriginals: options.backupConverted,
    fetchBodies: options.deleteAfter,
    reportRefusals: options.rejectedLog !== undefined,
    base: baseOfPages(options),
    parsing: {
      ...crawl.parsing,
      strictComments: options.strictComments,
      keepBytes: (crawl.parsing?.classic && options.noIri) || undefined,
      fallbackCharset: settings.naming?.charset,
    },
    scope: scopeSettings(options),
  };
}
