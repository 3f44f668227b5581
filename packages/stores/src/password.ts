import { openSync } from 'node:fs';
import { createInterface } from 'node:readline';
import type { Readable, Writable } from 'node:stream';
import { ReadStream } from 'node:tty';
import { usageError } from './errors.js';

interface Terminal {
  stdin: Readable;
  /** Takes the prompt. */
  stderr: Writable;
  signal?: AbortSignal;
}

/** The keyboard, when standard input carries something else. */
function openTerminal({ stdin, stderr }: Terminal): ReadStream | undefined {
  if (stdin instanceof ReadStream || !(stderr as { isTTY?: boolean }).isTTY) return undefined;
  try {
    return new ReadStream(openSync('/dev/tty', 'r'));
  } catch {
    return undefined;
  }
}

/** Reads a line without showing it. */
export async function askPassword(prompt: string, context: Terminal): Promise<string> {
  const opened = openTerminal(context);
  const input: Readable = opened ?? context.stdin;
  const terminal = input instanceof ReadStream;
  // With no output stream, nothing is echoed.
  const lines = createInterface({ input, terminal, historySize: 0, signal: context.signal });
  if (terminal) context.stderr.write(prompt);
  try {
    return await new Promise<string>((resolve, reject) => {
      lines.once('line', resolve);
      lines.once('close', () => reject(usageError('no password was given')));
    });
  } finally {
    lines.close();
    if (terminal) context.stderr.write('\n');
    opened?.destroy();
  }
}
