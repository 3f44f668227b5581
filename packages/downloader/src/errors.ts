import { getSystemErrorMap } from 'node:util';
import type { HttpErrorCode } from '@nget/http-core';

export type DownloadErrorCode =
  | HttpErrorCode
  /** The server answered with a status that is not a success. */
  | 'HTTP_STATUS'
  /** The server answered a range request with other bytes than were asked for. */
  | 'BAD_RANGE'
  /** The file changed on the server, and the download could not start again. */
  | 'FILE_CHANGED'
  | 'FILE_IO'
  /** The reader of a pipe went away. */
  | 'OUTPUT_CLOSED'
  | 'CHECKSUM_MISMATCH'
  | 'ABORTED'
  /** Anything else, such as an exception in a hook. */
  | 'OTHER';

export class DownloadError extends Error {
  override readonly name: string = 'DownloadError';
  readonly code: DownloadErrorCode;

  constructor(code: DownloadErrorCode, message: string, cause?: unknown) {
    super(message, cause === undefined ? undefined : { cause });
    this.code = code;
  }
}

/** Gives any exception a code. `file` names the output for system errors that carry no path. */
export function toDownloadError(error: unknown, file?: string): DownloadError {
  if (error instanceof DownloadError) return error;
  if (!(error instanceof Error)) return new DownloadError('OTHER', String(error));
  const { code, errno, syscall, path } = error as NodeJS.ErrnoException;
  if (error.name === 'HttpError') return new DownloadError(code as HttpErrorCode, error.message, error);
  if (code === 'EPIPE') return new DownloadError('OUTPUT_CLOSED', 'the output was closed', error);
  if (syscall === undefined) return new DownloadError('OTHER', error.message, error);
  const reason = getSystemErrorMap().get(errno ?? 0)?.[1] ?? code;
  return new DownloadError('FILE_IO', `cannot write ${file ?? path ?? 'the output'}: ${reason}`, error);
}

export function hasCode(error: unknown, code: DownloadErrorCode): boolean {
  return (error as Partial<DownloadError> | undefined)?.code === code;
}
