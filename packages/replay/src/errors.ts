import { getSystemErrorMap } from 'node:util';

export class ReplayError extends Error {
  override readonly name: string = 'ReplayError';
  readonly code: 'FILE_IO' | 'NO_RECORDING' | 'CANNOT_LISTEN';

  constructor(code: ReplayError['code'], message: string, cause?: unknown) {
    super(message, { cause });
    this.code = code;
  }
}

export function reasonOf(error: unknown): string {
  const { errno = 0, syscall, message } = error as NodeJS.ErrnoException;
  return (syscall && getSystemErrorMap().get(errno)?.[1]) || message;
}
