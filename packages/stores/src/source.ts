import { createReadStream } from 'node:fs';
import { resolve } from 'node:path';
import { addAbortSignal } from 'node:stream';
import { getSystemErrorMap } from 'node:util';
import { InputError, messageOf, usageError } from './errors.js';
import { decodeText } from './text.js';
import type { Surroundings } from './types.js';

export function sourceName(path: string): string {
  return path === '-' ? 'standard input' : path;
}

export function reasonOf(error: unknown): string {
  return getSystemErrorMap().get((error as NodeJS.ErrnoException).errno ?? 0)?.[1] ?? messageOf(error);
}

export function readFailure(name: string, error: unknown): InputError {
  return new InputError('FILE_IO', `cannot read ${name}: ${reasonOf(error)}`);
}

export function writeFailure(name: string, error: unknown): InputError {
  return new InputError('FILE_IO', `cannot write ${name}: ${reasonOf(error)}`);
}

/** The bytes of a file that the user named; `-` is standard input. Fails with an InputError. */
export async function* readSource(path: string, around: Surroundings): AsyncGenerator<Buffer> {
  try {
    const stream = (path === '-' && around.stdin) || createReadStream(resolve(around.cwd ?? '', path));
    if (around.signal) addAbortSignal(around.signal, stream);
    for await (const chunk of stream) yield typeof chunk === 'string' ? Buffer.from(chunk) : chunk;
  } catch (error) {
    throw readFailure(sourceName(path), error);
  }
}

export async function readBytes(path: string, around: Surroundings, maxBytes: number): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of readSource(path, around)) {
    size += chunk.length;
    if (size > maxBytes)
      throw usageError(`${sourceName(path)} is larger than the limit of ${maxBytes} bytes`);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

export async function readText(path: string, around: Surroundings, maxBytes: number): Promise<string> {
  return decodeText(await readBytes(path, around, maxBytes));
}
