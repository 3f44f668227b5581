import { onTestFinished } from 'vitest';

/**
 * Runs `cleanUp` when the current test ends. Outside a test, as in `beforeAll`, that is left to the caller.
 * Concurrent tests have no one current test, and cannot use this.
 */
export function afterTest(cleanUp: () => void | Promise<void>): void {
  try {
    onTestFinished(cleanUp);
  } catch {
    // No test is running.
  }
}
