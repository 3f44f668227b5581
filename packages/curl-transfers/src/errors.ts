import type { DownloadErrorCode, DownloadResult } from '@nget/downloader';
import { messageOf } from '@nget/stores/internal';

/** curl's exit statuses. */
export const EXIT = {
  protocol: 1,
  usage: 2,
  url: 3,
  proxyName: 5,
  hostName: 6,
  connect: 7,
  reply: 8,
  partial: 18,
  http: 22,
  write: 23,
  read: 26,
  timeout: 28,
  range: 33,
  handshake: 35,
  redirects: 47,
  syntax: 49,
  empty: 52,
  receive: 56,
  identity: 58,
  unverified: 60,
  encoding: 61,
  login: 67,
  authorities: 77,
  missing: 78,
  interrupted: 130,
} as const;

/** A failure, with the exit status that curl gives it. */
export class CurlError extends Error {
  override readonly name: string = 'CurlError';
  readonly status: number;

  constructor(status: number, message: string) {
    super(message);
    this.status = status;
  }
}

/** Gives `status` to whatever `work` throws without one. */
export async function failingWith<T>(status: number, work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw error instanceof CurlError ? error : new CurlError(status, messageOf(error));
  }
}

const STATUSES: Record<DownloadErrorCode, number> = {
  UNSUPPORTED_SCHEME: EXIT.protocol,
  BAD_REQUEST: EXIT.usage,
  OTHER: EXIT.usage,
  BAD_URL: EXIT.url,
  BAD_REDIRECT: EXIT.url,
  DNS_FAILED: EXIT.hostName,
  CONNECTION_REFUSED: EXIT.connect,
  CONNECTION_FAILED: EXIT.connect,
  BAD_RESPONSE: EXIT.reply,
  FILE_IO: EXIT.write,
  OUTPUT_CLOSED: EXIT.write,
  TIMEOUT: EXIT.timeout,
  // An error status is otherwise a body like any other, so here it has refused to resume.
  HTTP_STATUS: EXIT.range,
  BAD_RANGE: EXIT.range,
  FILE_CHANGED: EXIT.range,
  TLS_FAILED: EXIT.handshake,
  TOO_MANY_REDIRECTS: EXIT.redirects,
  CONNECTION_LOST: EXIT.receive,
  PROXY_FAILED: EXIT.receive,
  CHECKSUM_MISMATCH: EXIT.receive,
  AUTH_FAILED: EXIT.receive,
  TLS_UNVERIFIED: EXIT.unverified,
  BAD_ENCODING: EXIT.encoding,
  ABORTED: EXIT.interrupted,
};

/** curl tells apart some failures that have one code here. `answered`: the last request got a response. */
export function failureOf(result: DownloadResult, answered: boolean): CurlError | undefined {
  if (!result.error) return undefined;
  const { code, message } = result.error;
  let status: number = STATUSES[code];
  if (/^ftps?:/.test(result.finalUrl ?? result.url)) {
    if (code === 'AUTH_FAILED') status = EXIT.login;
    if (code === 'HTTP_STATUS') status = result.status === 404 ? EXIT.missing : EXIT.reply;
  }
  if (code === 'CONNECTION_LOST' && !message.includes('was lost:'))
    status = answered ? EXIT.partial : EXIT.empty;
  if (code === 'FILE_IO' && !message.startsWith('cannot write') && !answered) status = EXIT.read;
  if (/\bproxy\b/.test(message) && message.includes('cannot resolve')) status = EXIT.proxyName;
  else if (code === 'PROXY_FAILED' && message.includes('cannot connect')) status = EXIT.connect;
  return new CurlError(status, message);
}
