import type { OptionSpecs, OptionTable, ValuesOf } from './spec.js';
import { authOptions } from './topics/auth.js';
import { bodyOptions } from './topics/bodies.js';
import { browseOptions } from './topics/browse.js';
import { clusterOptions } from './topics/cluster.js';
import { cookieOptions } from './topics/cookies.js';
import { crawlOptions } from './topics/crawl.js';
import { curlOptions } from './topics/curl.js';
import { dialectOptions } from './topics/dialect.js';
import { fileOptions } from './topics/files.js';
import { ftpOptions } from './topics/ftp.js';
import { generalOptions } from './topics/general.js';
import { inputOptions } from './topics/input.js';
import { messageOptions } from './topics/messages.js';
import { metalinkOptions } from './topics/metalink.js';
import { nameOptions } from './topics/names.js';
import { networkOptions } from './topics/network.js';
import { pageOptions } from './topics/pages.js';
import { proxyOptions } from './topics/proxies.js';
import { renderOptions } from './topics/render.js';
import { requestOptions } from './topics/request.js';
import { responseOptions } from './topics/response.js';
import { retryOptions } from './topics/retries.js';
import { scopeOptions } from './topics/scope.js';
import { speedOptions } from './topics/speed.js';
import { tlsOptions } from './topics/tls.js';
import { warcOptions } from './topics/warc.js';

/** In the order of the help. */
const TOPICS: Record<string, OptionSpecs> = {
  'What to download': inputOptions,
  'Output files': fileOptions,
  'File names': nameOptions,
  'Crawling and mirroring': crawlOptions,
  'Which links are followed': scopeOptions,
  'Finding, choosing and checking pages': pageOptions,
  'Sites that scripts build': renderOptions,
  'Browsing a mirror': browseOptions,
  Metalink: metalinkOptions,
  Speed: speedOptions,
  'Retries and timeouts': retryOptions,
  Requests: requestOptions,
  'Request bodies': bodyOptions,
  Cookies: cookieOptions,
  Authentication: authOptions,
  TLS: tlsOptions,
  'Proxies and protocols': proxyOptions,
  FTP: ftpOptions,
  Connections: networkOptions,
  Responses: responseOptions,
  'WARC archives': warcOptions,
  'Many machines': clusterOptions,
  Messages: messageOptions,
  'For curl users': curlOptions,
  'Dialect and configuration': dialectOptions,
  General: generalOptions,
};

/** The options of a download, each named as its long flag in camel case. */
export interface Options
  extends ValuesOf<typeof inputOptions>,
    ValuesOf<typeof fileOptions>,
    ValuesOf<typeof nameOptions>,
    ValuesOf<typeof crawlOptions>,
    ValuesOf<typeof scopeOptions>,
    ValuesOf<typeof pageOptions>,
    ValuesOf<typeof renderOptions>,
    ValuesOf<typeof browseOptions>,
    ValuesOf<typeof metalinkOptions>,
    ValuesOf<typeof speedOptions>,
    ValuesOf<typeof retryOptions>,
    ValuesOf<typeof requestOptions>,
    ValuesOf<typeof bodyOptions>,
    ValuesOf<typeof cookieOptions>,
    ValuesOf<typeof authOptions>,
    ValuesOf<typeof tlsOptions>,
    ValuesOf<typeof proxyOptions>,
    ValuesOf<typeof ftpOptions>,
    ValuesOf<typeof networkOptions>,
    ValuesOf<typeof dialectOptions>,
    ValuesOf<typeof responseOptions>,
    ValuesOf<typeof warcOptions>,
    ValuesOf<typeof clusterOptions>,
    ValuesOf<typeof messageOptions>,
    ValuesOf<typeof curlOptions> {}

export interface CommandOptions extends Options, ValuesOf<typeof generalOptions> {}

export const OPTION_TABLE: OptionTable = Object.entries(TOPICS).flatMap(([topic, specs]) =>
  Object.entries(specs).map(([key, spec]) => ({
    ...spec,
    key,
    topic,
    long: `--${key.replace(/[A-Z]/g, '-$&').toLowerCase()}`,
  })),
);
