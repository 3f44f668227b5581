import type { Writable } from 'node:stream';

/** `process.stdout` and `process.stderr` call themselves writable again after an error. */
const broken = new WeakSet<Writable>();

function markBroken(this: Writable): void {
  broken.add(this);
}

/** Keeps a closed pipe from ending the process. It lasts, since the error comes after the write. */
export function tolerateErrors(stream: Writable): void {
  stream.off('error', markBroken).on('error', markBroken);
}

export function writeIfOpen(stream: Writable, text: string): void {
  if (text === '' || !stream.writable || broken.has(stream)) return;
  try {
    stream.write(text);
  } catch {
    broken.add(stream);
  }
}
