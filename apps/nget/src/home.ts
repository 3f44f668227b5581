import type { RunContext } from './context.js';

/** What `HOME` would be: Windows does not set it, and some services leave it out. */
export function homeOf(
  env: RunContext['env'],
  platform: string,
  ofAccount?: () => string,
): string | undefined {
  const { HOME, USERPROFILE, HOMEDRIVE, HOMEPATH } = env;
  const onDrive = platform === 'win32' && HOMEDRIVE && HOMEPATH && HOMEDRIVE + HOMEPATH;
  try {
    return HOME || USERPROFILE || onDrive || ofAccount?.();
  } catch {
    // A container's user may have no account.
    return undefined;
  }
}
