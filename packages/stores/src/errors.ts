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
