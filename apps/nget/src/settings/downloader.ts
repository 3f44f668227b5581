import { resolve } from 'node:path';
import type { DownloadErrorCode, DownloaderSettings, NamingSettings, RetrySettings } from '@nget/downloader';
import type { AuthSettings, ClientSettings } from '@nget/http-core';
import type { RunContext, RunEvent } from '../context.js';
import { dialectOf } from '../options/dialects/index.js';
import type { Options } from '../options/table.js';
import { MEBIBYTE, toRegExp } from '../options/values.js';
import { authSettings, forProtocol } from './credentials.js';
import { ftpSettings } from './ftp.js';
import { requestHeaders } from './headers.js';
import { networkSettings } from './network.js';
import { outputPlan } from './output.js';
import { routeSettings } from './proxies.js';
import { tlsSettings } from './tls.js';

function milliseconds(seconds: number | undefined): number | undefined {
  return seconds === undefined ? undefined : Math.ceil(seconds * 1000);
}

async function clientSettings(
  options: Options,
  auth: AuthSettings,
  context: RunContext,
  report: (event: RunEvent) => void,
): Promise<ClientSettings> {
  return {
    headers: await requestHeaders(options, context, report),
    maxRedirects: options.maxRedirect,
    followRedirects: !options.noFollowRedirect,
    compression: options.compression !== 'none',
    timeouts: {
      dnsMs: milliseconds(options.dnsTimeout),
      connectMs: milliseconds(options.connectTimeout),
      readMs: milliseconds(options.readTimeout),
    },
    tls: await tlsSettings(options, context, report),
    auth: forProtocol(auth, options.httpUser, options.httpPassword),
    network: await networkSettings(options),
    ignoreLength: options.ignoreLength,
    ...routeSettings(options, context),
  };
}

function namingSettings(options: Options): NamingSettings {
  const { recursive, forceDirectories } = options;
  const pageRequisites = options.pageRequisites || (options.render && !options.singleFile);
  return {
    defaultPage: options.defaultPage,
    dropQuery: options.noQuerystring,
    restrict: options.restrictFileNames,
    charset: options.noIri ? undefined : options.remoteEncoding,
    contentDisposition: options.contentDisposition,
    trustServerNames: options.trustServerNames,
    adjustExtension: options.adjustExtension ? dialectOf(options).extensions : undefined,
    defaultType: dialectOf(options).defaultType,
    forceHtml: options.forceHtml?.map((source) => toRegExp(source)),
    folders: Boolean(recursive || pageRequisites || forceDirectories) && !options.noDirectories,
    hostFolder: !options.noHostDirectories,
    protocolFolder: options.protocolDirectories,
    cutFolders: options.cutDirs,
  };
}

function retrySettings(options: Options, given: Options): RetrySettings {
  const { retry } = dialectOf(options);
  const codes: DownloadErrorCode[] = [];
  if (options.retryConnrefused) codes.push('CONNECTION_REFUSED');
  if (options.retryOnHostError) codes.push('DNS_FAILED');
  return {
    resendUnsafe: given.tries !== undefined,
    ...retry,
    tries: options.tries || Number.POSITIVE_INFINITY,
    maxDelayMs: milliseconds(options.waitretry),
    statuses: [...retry.statuses, ...(options.retryOnHttpError ?? [])],
    codes,
  };
}

function onExisting(options: Options, inFolders: boolean | undefined): DownloaderSettings['onExisting'] {
  if (options.noClobber) return 'skip';
  if (options.continue) return 'resume';
  return options.timestamping || options.backups || inFolders ? 'replace' : dialectOf(options).existing;
}

/** `options` has its defaults filled in; `given` holds only what the user said. */
export async function downloaderSettings(
  options: Options,
  given: Options,
  context: RunContext,
  report: (event: RunEvent) => void,
): Promise<DownloaderSettings> {
  const dialect = dialectOf(options);
  const auth = await authSettings(options, context, report);
  const naming = { ...namingSettings(options), platform: context.platform };
  return {
    ...dialect.downloader,
    inPlace: dialect.downloader.inPlace && { unlink: options.unlink },
    http: await clientSettings(options, auth, context, report),
    ftp: ftpSettings(options, auth),
    method: options.method,
    directory: resolve(context.cwd, options.directoryPrefix ?? '.'),
    naming,
    platform: context.platform,
    concatenateTo: outputPlan(options, context).shared,
    onExisting: onExisting(options, naming.folders),
    timestamping: options.timestamping ? (options.noIfModifiedSince ? 'head' : 'conditional') : undefined,
    backups: options.backups,
    fsync: options.fsync,
    startAt: options.startPos,
    quota: options.quota || undefined,
    dryRun: options.dryRun || options.deleteAfter,
    probe: options.spider && dialect.probes,
    saveHeaders: options.saveHeaders,
    keepMismatches: options.keepBadhash,
    saveErrors: options.contentOnError,
    acceptAnyStatus: options.noValidateStatusCode,
    serverTimestamps: !options.noUseServerTimestamps,
    concurrency: options.maxConcurrency,
    maxPerHost: options.maxPerHost,
    chunkSize: options.chunkSize && Math.ceil(options.chunkSize * MEBIBYTE),
    waitMs: milliseconds(options.wait),
    randomWait: options.randomWait,
    rateLimit: options.limitRate || undefined,
    retry: retrySettings(options, given),
    traceRequests: options.debug || (dialect.log === 'wget' && !options.quiet),
  };
}
