import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import type { CrawlSettings } from '@nget/crawler';
import type { DownloaderSettings } from '@nget/downloader';
import { withoutCredentials } from '@nget/http-core';
import type { RunContext } from '../context.js';
import { parseUrl } from '../input/url.js';
import { usageError } from '../input-error.js';
import { outputPlan } from '../jobs.js';
import type { Options } from '../options/table.js';
import { toRegExp } from '../options/values.js';

/** Whether the run reads the links of what it fetches. */
export function isCrawl({ recursive, pageRequisites, convertLinks }: Options): boolean {
  return Boolean(recursive || pageRequisites || convertLinks);
}

export function checkCrawl(options: Options, { cwd }: RunContext): void {
  const crawling = 'a crawl (-r, -m, -p or -k)';
  if (options.method?.toUpperCase() === 'HEAD') {
    throw usageError(`${crawling} reads pages, which HEAD does not fetch; to check links, use --spider`);
  }
  const { single, shared } = outputPlan(options);
  const output = single ?? shared;
  if (output === undefined || options.dryRun) return;
  const stats = statSync(resolve(cwd, options.directoryPrefix ?? '.', output), { throwIfNoEntry: false });
  if (shared || output === '-' || output === '/dev/stdout' || (stats && !stats.isFile())) {
    throw usageError(
      `${crawling} saves each URL as a file of its own, so -O can only name the file of a single start URL; -P chooses the folder`,
    );
  }
}

export function crawlSettings(options: Options, settings: DownloaderSettings): CrawlSettings {
  const { recursive, pageRequisites, base } = options;
  const { concatenateTo: _unused, ...shared } = settings;
  return {
    ...shared,
    naming: {
      ...settings.naming,
      folders: Boolean(recursive || pageRequisites) && !options.noDirectories,
      hostFolder: !options.noHostDirectories,
      protocolFolder: options.protocolDirectories,
      cutFolders: options.cutDirs,
    },
    maxDepth: recursive ? options.level || Number.POSITIVE_INFINITY : 0,
    requisites: pageRequisites,
    robots: !options.noRobots,
    links: (options.convertLinks ?? !recursive) ? 'local' : 'absolute',
    base: base && withoutCredentials(parseUrl(base) as URL).href,
    scope: {
      noParent: options.noParent,
      includeFolders: options.includeDirectory,
      excludeFolders: options.excludeDirectory,
      includeHosts: options.includeHost,
      excludeHosts: options.excludeHost,
      accept: options.acceptRegex?.map(toRegExp),
      reject: options.rejectRegex?.map(toRegExp),
      spanSubdomains: options.spanSubdomains,
      spanHosts: options.spanHosts,
      spanRequisites: options.spanRequisites,
    },
  };
}
