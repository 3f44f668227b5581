import { resolve } from 'node:path';
import type { DownloaderSettings } from '@nget/downloader';
import type { ClientSettings } from '@nget/http-core';
import type { RunContext, RunEvent } from './context.js';
import { requestHeaders } from './input/request-headers.js';
import { outputPlan } from './jobs.js';
import type { Options } from './options/table.js';
import { MEBIBYTE, toRegExp } from './options/values.js';
import { authSettings } from './setup/credentials.js';
import { networkSettings } from './setup/network.js';
import { routeSettings } from './setup/proxies.js';
import { tlsSettings } from './setup/tls.js';

function milliseconds(seconds: number | undefined): number | undefined {
  return seconds === undefined ? undefined : Math.ceil(seconds * 1000);
}

async function clientSettings(
  options: Options,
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
    tls: await tlsSettings(options, context),
    auth: await authSettings(options, context, report),
    ...routeSettings(options, context),
    ...(await networkSettings(options, context)),
  };
}

/** `options` has its defaults filled in; `given` holds only what the user said. */
export async function downloaderSettings(
  options: Options,
  given: Options,
  context: RunContext,
  report: (event: RunEvent) => void,
): Promise<DownloaderSettings> {
  return {
    http: await clientSettings(options, context, report),
    method: options.method,
    directory: resolve(context.cwd, options.directoryPrefix ?? '.'),
    naming: {
      defaultPage: options.defaultPage,
      dropQuery: options.noQuerystring,
      restrict: options.restrictFileNames,
      contentDisposition: options.contentDisposition,
      trustServerNames: options.trustServerNames,
      adjustExtension: options.adjustExtension ? 'all' : undefined,
      forceHtml: options.forceHtml?.map(toRegExp),
    },
    concatenateTo: outputPlan(options).shared,
    onExisting: options.noClobber ? 'skip' : options.continue ? 'resume' : 'replace',
    dryRun: options.dryRun,
    saveHeaders: options.saveHeaders,
    acceptAnyStatus: options.noValidateStatusCode,
    serverTimestamps: !options.noUseServerTimestamps,
    concurrency: options.maxConcurrency,
    chunkSize: options.chunkSize && Math.ceil(options.chunkSize * MEBIBYTE),
    waitMs: milliseconds(options.wait),
    randomWait: options.randomWait,
    rateLimit: options.limitRate || undefined,
    retry: {
      tries: options.tries || Number.POSITIVE_INFINITY,
      maxDelayMs: milliseconds(options.waitretry),
      resendUnsafe: given.tries !== undefined,
    },
  };
}
