import { getSystemErrorMap } from 'node:util';

export class BodyError extends Error {
  override readonly name: string = 'BodyError';
  readonly code: 'BAD_TEMPLATE' | 'FILE_IO';

  constructor(code: BodyError['code'], message: string) {
    super(message);
    this.code = code;
  }
}

const SHOWN_LENGTH = 60;

export function badToken(token: string, reason: string): BodyError {
  const shown = token.length > SHOWN_LENGTH ? `${token.slice(0, SHOWN_LENGTH)}...` : token;
  return new BodyError('BAD_TEMPLATE', `bad token ${shown}: ${reason}`);
}

/** `action` completes "cannot ...". */
export function fileError(action: string, error: unknown): BodyError {
  if (error instanceof BodyError) return error;
  const { errno = 0, message } = error as NodeJS.ErrnoException;
  return new BodyError('FILE_IO', `cannot ${action}: ${getSystemErrorMap().get(errno)?.[1] ?? message}`);
}
