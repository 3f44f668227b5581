import { getSystemErrorMap } from 'node:util';

export class WarcError extends Error {
  override readonly name: string = 'WarcError';
  readonly code: 'FILE_IO' | 'EXISTS' | 'BAD_INDEX';

  constructor(code: WarcError['code'], message: string, cause?: unknown) {
    super(message, { cause });
    this.code = code;
  }
}

/** `action` follows "cannot", as in `write a.warc`. */
export function fileError(action: string, cause: unknown): WarcError {
  if (cause instanceof WarcError) return cause;
  const { errno = 0, message } = cause as NodeJS.ErrnoException;
  return new WarcError(
    'FILE_IO',
    `cannot ${action}: ${getSystemErrorMap().get(errno)?.[1] ?? message}`,
    cause,
  );
}

export function attempt<T>(action: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw fileError(action, error);
  }
}
