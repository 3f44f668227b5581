import type { DownloaderSettings } from '@nget/downloader';
import type { AuthSettings } from '@nget/http-core';
import { isFtp } from '@nget/http-core/internal';
import { isFtpPattern, parseUrl } from '@nget/jobs/internal';
import { dialectOf } from '../options/dialects/index.js';
import type { Options } from '../options/table.js';
import { forProtocol } from './credentials.js';

export function ftpSettings(options: Options, auth: AuthSettings): DownloaderSettings['ftp'] {
  return {
    auth: forProtocol(auth, options.ftpUser, options.ftpPassword),
    anonymousPassword: dialectOf(options).anonymousPassword,
    active: options.noPassiveFtp,
    implicitTls: options.ftpsImplicit,
    resumeTls: !options.noFtpsResumeSsl,
    clearData: options.ftpsClearDataConnection,
    fallBackToPlain: options.ftpsFallbackToFtp,
  };
}

/** Whether a URL among the arguments stands for any number of files. */
export function hasFtpSet(options: Options): boolean {
  return (options.url ?? [])
    .map(parseUrl)
    .some(
      (url) =>
        url instanceof URL && isFtp(url) && (options.recursive || (!options.noGlob && isFtpPattern(url))),
    );
}
