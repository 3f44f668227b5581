import type { Readable, Writable } from 'node:stream';
import type { DownloadEvent } from '@nget/downloader';
import type { InputError } from './input-error.js';

/** `rejected` is a URL, a line of a list or a whole list that could not be used. The run goes on. */
export type RunEvent = DownloadEvent | { type: 'rejected'; error: InputError };

/** All that a run knows of the world around it. */
export interface RunContext {
  /** Relative paths start here. */
  cwd: string;
  env: Record<string, string | undefined>;
  stdin: Readable;
  stdout: Writable;
  stderr: Writable;
  signal?: AbortSignal;
  onEvent?: (event: RunEvent) => void;
}
