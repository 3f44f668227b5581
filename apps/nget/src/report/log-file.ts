import { closeSync, existsSync, openSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { Writable } from 'node:stream';
import { writeFailure } from '@nget/stores/internal';

export function freeLogName(cwd: string): string {
  let name = 'wget-log';
  for (let number = 1; existsSync(resolve(cwd, name)); number++) name = `wget-log.${number}`;
  return name;
}

/** Writes at once, so that the log is whole however the process ends. */
export function openLog(path: string, cwd: string, append: boolean): Writable {
  try {
    const fd = openSync(resolve(cwd, path), append ? 'a' : 'w');
    return new Writable({
      write(chunk: Buffer, _encoding: BufferEncoding, done: () => void): void {
        writeFileSync(fd, chunk);
        done();
      },
    }).on('close', () => closeSync(fd));
  } catch (error) {
    throw writeFailure(path, error);
  }
}
