/** A fault in what the user gave: an argument, or a file or service named by one. */
export class InputError extends Error {
  override readonly name: string = 'InputError';
  readonly code: 'USAGE' | 'BAD_URL' | 'FILE_IO' | 'CONNECTION_FAILED' | 'AUTH_FAILED' | 'OTHER';

  constructor(code: InputError['code'], message: string) {
    super(message);
    this.code = code;
  }
}

export function usageError(message: string): InputError {
  return new InputError('USAGE', message);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Runs `read`, and puts `where` in front of the message of any InputError from it. */
export function locatingErrors<T>(where: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw error instanceof InputError ? new InputError(error.code, `${where}: ${error.message}`) : error;
  }
}
