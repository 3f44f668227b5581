import type { DownloaderSettings } from '@nget/downloader';
import type { AuthSettings } from '@nget/http-core';
import { isFtp, withoutFragment } from '@nget/http-core/internal';
import { parseUrl } from '../input/url.js';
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

export function isGlob(url: URL, { noGlob }: Options): boolean {
  const name = /[^/]*$/.exec(withoutFragment(url))?.[0] ?? '';
  return !noGlob && isFtp(url) && url.pathname !== '' && /[*?]|\[.+\]/.test(name);
}

/** Whether a URL among the arguments stands for any number of files. */
export function hasFtpSet(options: Options): boolean {
  return (options.url ?? [])
    .map(parseUrl)
    .some((url) => url instanceof URL && isFtp(url) && (options.recursive || isGlob(url, options)));
}
