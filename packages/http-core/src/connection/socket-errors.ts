import { getSystemErrorMap } from 'node:util';
import { HttpError } from '../errors.js';
import { explainTls } from '../tls/causes.js';

type SocketError = NodeJS.ErrnoException & { reason?: string; errors?: SocketError[] };

function reasonOf(error: SocketError): string {
  return error.reason ?? getSystemErrorMap().get(error.errno ?? 0)?.[1] ?? error.message;
}

function isTlsError({ code = '' }: SocketError): boolean {
  return /^ERR_(SSL|TLS|OSSL)_|^EPROTO$/.test(code);
}

export function connectionLost(error?: SocketError): HttpError {
  if (!error) return new HttpError('CONNECTION_LOST', 'the server closed the connection early');
  // With TLS 1.3, a refused client certificate shows only after the handshake.
  if (/^ERR_SSL_.*ALERT/.test(error.code ?? '')) {
    return new HttpError(
      'TLS_FAILED',
      `the server ended the TLS session: ${explainTls(reasonOf(error))}`,
      error,
    );
  }
  return new HttpError('CONNECTION_LOST', `the connection was lost: ${reasonOf(error)}`, error);
}

export function connectFailed(error: SocketError, address: string, unverified: boolean): HttpError {
  if (error instanceof HttpError) return error;
  if (unverified) {
    const otherHost = error.code === 'ERR_TLS_CERT_ALTNAME_INVALID';
    return new HttpError(
      'TLS_UNVERIFIED',
      `the certificate of ${address} is ${otherHost ? 'for another host' : 'not trusted'}: ${reasonOf(error)}`,
      error,
    );
  }
  if (isTlsError(error)) {
    const reason = /SSL routines:[^:]*:([^:]+)/.exec(error.message)?.[1] ?? reasonOf(error);
    return new HttpError(
      'TLS_FAILED',
      `the TLS handshake with ${address} failed: ${explainTls(reason)}`,
      error,
    );
  }
  // When a host has several addresses, a refusal says more than an unreachable family.
  const cause = error.errors?.find(({ code }) => code === 'ECONNREFUSED') ?? error.errors?.[0] ?? error;
  const codes = {
    ECONNREFUSED: 'CONNECTION_REFUSED',
    ECONNRESET: 'CONNECTION_LOST',
    ETIMEDOUT: 'TIMEOUT',
  } as const;
  const code = codes[cause.code as keyof typeof codes] ?? 'CONNECTION_FAILED';
  return new HttpError(code, `cannot connect to ${address}: ${reasonOf(cause)}`, error);
}

export function timedOut(what: string, ms: number): HttpError {
  return new HttpError('TIMEOUT', `${what} timed out after ${ms / 1000} s`);
}

/** A timer for a limit that may be absent, 0, or beyond what `setTimeout` can count. */
export function startTimeout(
  ms: number | undefined,
  expire: (ms: number) => void,
): NodeJS.Timeout | undefined {
  return ms && ms < 2 ** 31 ? setTimeout(expire, ms, ms) : undefined;
}

/** The server has declared that it did not act on the request, so any method may be sent again. */
export class UnprocessedError extends HttpError {
  constructor() {
    super('CONNECTION_LOST', 'the server turned the HTTP/2 stream away');
  }
}

/** Whether the server may have closed a reused connection, or sent junk after the last body, just as a request left. */
export function mayBeStale(error: unknown): boolean {
  return error instanceof HttpError && ['CONNECTION_LOST', 'BAD_RESPONSE'].includes(error.code);
}
