import type { DownloadErrorCode, DownloadResult } from '@nget/downloader';
import { tlsHint } from './tls-hints.js';

const SLOW_DOWN = 'The server is busy: -w SECONDS spaces requests out, and --tries N keeps trying longer.';

const FTP_PATH = "An FTP path starts in the login's folder; begin it with %2F for the server's root.";

export const HINTS_BY_CODE: Partial<Record<DownloadErrorCode, string>> = {
  UNSUPPORTED_SCHEME: 'Give an http://, https://, ftp:// or ftps:// URL.',
  BAD_REQUEST: 'Check the values of --header, --headers and --method.',
  DNS_FAILED: 'Check the spelling of the host name, and the network connection.',
  CONNECTION_REFUSED: 'Check the port, and that the server is running.',
  CONNECTION_FAILED: 'Check the network connection; --tries N keeps trying longer.',
  CONNECTION_LOST: '--tries N keeps trying longer, and -c resumes a partial file.',
  TIMEOUT: '--timeout SECONDS waits longer, and -c resumes a partial file.',
  TLS_UNVERIFIED: '--ca-certificate FILE trusts another authority; --no-check-certificate skips the check.',
  TLS_FAILED: 'Check that the server speaks TLS on this port; an ftps URL may need --ftps-implicit.',
  BAD_RESPONSE: 'Check that the server speaks this protocol on this port, and whether it needs https://.',
  BAD_ENCODING: "--header 'Accept-Encoding: identity' asks for the file uncompressed.",
  BAD_REDIRECT: '-S shows where the server points.',
  TOO_MANY_REDIRECTS: '-S shows each redirect, and --max-redirect N allows more.',
  HTTP_STATUS: '--no-validate-status-code saves the response anyway.',
  AUTH_FAILED: '--user and --password give credentials; --proxy-user and --proxy-password those of a proxy.',
  PROXY_FAILED: 'Check --proxy and the proxy variables of the environment; --no-proxy connects directly.',
  BAD_RANGE: 'Without -mc, -cs and -c, the file is fetched whole in one stream.',
  FILE_CHANGED: 'Run the command again without -c to fetch the new version.',
  FILE_IO: '-P FOLDER or -O FILE writes somewhere else.',
  CHECKSUM_MISMATCH: 'If --checksum or the Metalink is right, the server sent another file.',
};

export const HINTS_BY_STATUS: Partial<Record<number, string>> = {
  403: 'Some servers want a particular user agent (-U) or referring page (--referer).',
  429: SLOW_DOWN,
  503: SLOW_DOWN,
};

/** What the user can do about a failure. */
export function hintFor({ url, error, status = 0, finalUrl = '' }: DownloadResult): string | undefined {
  // A cluster refuses FTP, and says so itself.
  if (error?.code === 'UNSUPPORTED_SCHEME' && /^ftps?:/.test(url)) return undefined;
  if (error?.code === 'HTTP_STATUS' && /^ftps?:/.test(finalUrl)) return FTP_PATH;
  if (error?.code.startsWith('TLS_')) return tlsHint(error.message) ?? HINTS_BY_CODE[error.code];
  if (!error || (error.code === 'FILE_IO' && !error.message.startsWith('cannot write'))) return undefined;
  return (error.code === 'HTTP_STATUS' ? HINTS_BY_STATUS[status] : undefined) ?? HINTS_BY_CODE[error.code];
}
