import { InputError } from '@nget/stores/internal';

export { InputError, messageOf, usageError } from '@nget/stores/internal';

/** Runs `read`, and puts `where` in front of the message of any InputError from it. */
export function locatingErrors<T>(where: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw error instanceof InputError ? new InputError(error.code, `${where}: ${error.message}`) : error;
  }
}
