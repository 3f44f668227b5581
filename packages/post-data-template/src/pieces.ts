import type { FileHandle } from 'node:fs/promises';
import { BodyError, fileError } from './errors.js';
import type { Piece } from './types.js';

const CHUNK_BYTES = 256 * 1024;

export function bytesPiece(bytes: Uint8Array): Piece {
  return {
    length: bytes.length,
    async *open(): AsyncGenerator<Uint8Array> {
      if (bytes.length > 0) yield bytes;
    },
    close: async (): Promise<void> => {},
  };
}

/** The file stays open, so every sending reads the same one even if its name is given to another. */
export function filePiece(handle: FileHandle, length: number, name: string): Piece {
  async function readAt(position: number): Promise<Buffer> {
    const wanted = Math.min(CHUNK_BYTES, length - position);
    const { buffer, bytesRead } = await handle.read(Buffer.allocUnsafe(wanted), 0, wanted, position);
    // Checked before the last bytes leave, so that the server never takes a wrong body for a whole one.
    const atEdge = position === 0 || position + bytesRead === length;
    if (bytesRead === 0 || (atEdge && (await handle.stat()).size !== length)) {
      throw new BodyError('FILE_IO', `${name} changed its size while it was being sent`);
    }
    return buffer.subarray(0, bytesRead);
  }

  return {
    length,
    async *open(): AsyncGenerator<Uint8Array> {
      for (let position = 0; position < length; ) {
        const chunk = await readAt(position).catch((error: unknown): never => {
          throw fileError(`read ${name}`, error);
        });
        position += chunk.length;
        yield chunk;
      }
    },
    close: (): Promise<void> => handle.close(),
  };
}

export function joinPieces(pieces: readonly Piece[]): Piece {
  return {
    length: pieces.reduce((sum: number, piece: Piece) => sum + piece.length, 0),
    async *open(): AsyncGenerator<Uint8Array> {
      for (const piece of pieces) yield* piece.open();
    },
    async close(): Promise<void> {
      await Promise.all(pieces.map((piece: Piece) => piece.close()));
    },
  };
}
