import { randomUUID } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { type FileHandle, open, stat, unlink } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { addAbortSignal, Readable } from 'node:stream';
import { BodyError, fileError } from './errors.js';
import { bytesPiece, filePiece } from './pieces.js';
import type { BodyOptions, Piece } from './types.js';

const MAX_BYTES_IN_MEMORY = 1024 * 1024;
/** The files of /proc and /sys claim a size of nothing or of one page, whatever they hold. */
const MAX_UNTRUSTED_SIZE = 64 * 1024;

/** It loses its name before it holds a byte, so the system removes it however the process ends. */
async function namelessFile(folder: string): Promise<FileHandle> {
  const path = join(folder, `nget-body-${randomUUID()}`);
  const handle = await open(path, 'wx+', 0o600);
  await unlink(path);
  return handle;
}

async function spool(
  source: AsyncIterable<Uint8Array | string>,
  name: string,
  { signal, tempDir = tmpdir() }: BodyOptions,
): Promise<Piece> {
  const stream = source instanceof Readable ? source : Readable.from(source);
  if (signal) addAbortSignal(signal, stream);
  const held: Buffer[] = [];
  let handle: FileHandle | undefined;
  let length = 0;
  let written = 0;

  async function flush(): Promise<void> {
    try {
      handle ??= await namelessFile(tempDir);
      await handle.appendFile(Buffer.concat(held.splice(0)));
      written = length;
    } catch (error) {
      throw fileError(`keep ${name} in ${tempDir}`, error);
    }
  }

  try {
    for await (const chunk of stream) {
      const bytes = Buffer.from(chunk);
      held.push(bytes);
      length += bytes.length;
      if (length - written > MAX_BYTES_IN_MEMORY) await flush();
    }
    if (!handle) return bytesPiece(Buffer.concat(held));
    await flush();
    return filePiece(handle, length, name);
  } catch (error) {
    await handle?.close();
    throw fileError(`read ${name}`, error);
  }
}

/** Makes a file, or `-`, ready to be read any number of times. */
export async function openSource(path: string, options: BodyOptions): Promise<Piece> {
  if (path === '-') {
    if (!options.stdin) throw new BodyError('FILE_IO', 'there is no standard input to read');
    return spool(options.stdin(), 'standard input', options);
  }
  try {
    const absolute = resolve(options.cwd ?? '.', path);
    const stats = await stat(absolute);
    if (stats.isFile() && stats.size > MAX_UNTRUSTED_SIZE)
      return filePiece(await open(absolute), stats.size, path);
    return await spool(createReadStream(absolute), path, options);
  } catch (error) {
    throw fileError(`read ${path}`, error);
  }
}
