import type { CurlOptions } from '@nget/curl-transfers';

/** What the command itself acts on. */
export interface CurlCommand extends CurlOptions {
  compat?: string;
  silent?: boolean;
  showError?: boolean;
  progressMeter?: boolean;
  verbose?: boolean;
  help?: boolean;
  version?: boolean;
}

/**
 * The flags as `--help` shows them, and what they do. An option is stored under its long name in camel case, or
 * else under `key`. `as` is what a switch stores there, or the kind of an item in a list that several flags share.
 */
export type CurlRow = [usage: string, summary: string, key?: keyof CurlCommand | null, as?: unknown];

/** The release of curl that this dialect follows. */
export const CURL_VERSION = '7.88.1';

export const CURL_LISTS: readonly string[] = [
  'url',
  'output',
  'header',
  'data',
  'form',
  'uploadFile',
  'cookie',
  'resolve',
];

/** A key of null marks an option that asks for what is always so. */
export const CURL_TABLE: readonly CurlRow[] = [
  ['--url URL', 'A URL to fetch'],
  ['-g, --globoff', 'Take [] and {} in URLs as they are'],
  ['-o, --output FILE', 'Write to this file; #1 is the first range or set', 'output', 'file'],
  ['-O, --remote-name', 'Write to a file named as in the URL', 'output', 'remote'],
  ['--remote-name-all', 'Do so for every URL'],
  ['-J, --remote-header-name', 'With -O, take the name that the server offers'],
  ['-R, --remote-time', "Give the file the server's time"],
  ['--output-dir FOLDER', 'Save files in this folder'],
  ['--create-dirs', 'Make missing folders'],
  ['-C, --continue-at OFFSET', 'Resume; - finds the offset'],
  ['--remove-on-error', 'Keep no part of a failed download'],
  ['-i, --include', 'Put the response headers before the body'],
  ['-D, --dump-header FILE', 'Write the response headers to this file'],
  ['-w, --write-out FORMAT', 'Print this after each transfer'],
  ['-N, --no-buffer', 'Write each piece as it comes', null],
  ['-f, --fail', 'Exit with 22 and no output on an HTTP error'],
  ['--fail-with-body', 'Exit with 22 on an HTTP error, but keep the body'],
  ['--fail-early', 'Stop at the first transfer that fails'],
  ['-L, --location', 'Follow redirects'],
  ['--max-redirs LIMIT', 'Follow at most this many'],
  ['-X, --request METHOD', 'Use this method'],
  ['-I, --head', 'Fetch only the headers'],
  ['-H, --header HEADER', 'Add, replace or remove a header; @FILE reads several'],
  ['-A, --user-agent TEXT', 'Send this User-Agent'],
  ['-e, --referer URL', 'Send this Referer'],
  ['-r, --range RANGE', 'Ask for these bytes only'],
  ['--compressed', 'Ask for a compressed response, and decode it'],
  ['-d, --data DATA', 'Post form data; @FILE reads it without line breaks', 'data', 'ascii'],
  ['--data-ascii DATA', 'The same as --data', 'data', 'ascii'],
  ['--data-binary DATA', 'Post data; @FILE reads it as it is', 'data', 'binary'],
  ['--data-raw DATA', 'Post data in which @ is not special', 'data', 'raw'],
  ['--data-urlencode DATA', 'Post data, percent-encoded', 'data', 'urlencode'],
  ['--json DATA', 'Post JSON', 'data', 'json'],
  ['-G, --get', 'Send the data in the query of a GET'],
  ['-F, --form NAME=VALUE', 'Post a multipart field; @FILE uploads a file', 'form', 'parsed'],
  ['--form-string NAME=TEXT', 'Post a multipart field as it is', 'form', 'literal'],
  ['-T, --upload-file FILE', 'Upload this file with PUT'],
  ['-u, --user NAME:PASSWORD', 'Log in'],
  ['--basic', 'Send the login at once, by the Basic scheme', 'anyauth', false],
  ['--anyauth', 'Log in by the scheme that the server asks for'],
  ['--oauth2-bearer TOKEN', 'Send this bearer token'],
  ['-n, --netrc', 'Take logins from ~/.netrc'],
  ['--netrc-file FILE', 'Take logins from this file'],
  ['-b, --cookie DATA', 'Send these cookies, or those of this file'],
  ['-c, --cookie-jar FILE', 'Save cookies to this file'],
  ['--retry COUNT', 'Try again after a timeout or a passing HTTP error'],
  ['--retry-delay SECONDS', 'Wait this long between attempts'],
  ['--retry-max-time SECONDS', 'Start no attempt after this long'],
  ['--retry-connrefused', 'Try again after a refused connection too'],
  ['--retry-all-errors', 'Try again after any failure'],
  ['-m, --max-time SECONDS', 'Limit the time of each attempt'],
  ['--connect-timeout SECONDS', 'Limit the time to connect'],
  ['--limit-rate SPEED', 'Limit the bytes received in a second'],
  ['--resolve HOST:PORT:ADDRESS', 'Connect to this address for that host and port'],
  ['-4, --ipv4', 'Use only IPv4', 'family', 4],
  ['-6, --ipv6', 'Use only IPv6', 'family', 6],
  ['--http1.1', 'Use HTTP/1.1', 'http2', false],
  ['--http2', 'Offer HTTP/2 to https servers'],
  ['-x, --proxy URL', 'Use this proxy'],
  ['-U, --proxy-user NAME:PASSWORD', 'Log in to the proxy'],
  ['--noproxy HOSTS', 'Reach these hosts directly'],
  ['--proto PROTOCOLS', 'Allow only these protocols, such as =https'],
  ['--proto-redir PROTOCOLS', 'Allow only these after a redirect'],
  ['-k, --insecure', "Do not check the server's certificate"],
  ['--cacert FILE', 'Trust only these authorities'],
  ['-E, --cert FILE[:PASSWORD]', 'Present this certificate'],
  ['--key FILE', 'Use this private key'],
  ['-1, --tlsv1', 'Use TLS 1.0 or later', 'tls', 'TLSv1'],
  ['--tlsv1.0', 'Use TLS 1.0 or later', 'tls', 'TLSv1'],
  ['--tlsv1.1', 'Use TLS 1.1 or later', 'tls', 'TLSv1.1'],
  ['--tlsv1.2', 'Use TLS 1.2 or later', 'tls', 'TLSv1.2'],
  ['--tlsv1.3', 'Use TLS 1.3', 'tls', 'TLSv1.3'],
  ['-s, --silent', 'Show no progress, warnings or errors'],
  ['-S, --show-error', 'Show errors even with -s'],
  ['-#, --progress-bar', 'Show progress as a bar on a terminal', null],
  ['--no-progress-meter', 'Show no progress', 'progressMeter', false],
  ['-v, --verbose', 'Show the headers sent and received, without secrets'],
  ['-q, --disable', 'Read no .curlrc', null],
  ['--compat NAME', "Choose nget's dialect"],
  ['-h, --help', 'Show this list'],
  ['-V, --version', 'Show the version'],
];
