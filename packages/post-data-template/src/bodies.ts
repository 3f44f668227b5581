import { bytesPiece, joinPieces } from './pieces.js';
import { openSource } from './sources.js';
import { type FileToken, parseTemplate, plainBytes } from './template.js';
import type { Body, BodyOptions, Piece } from './types.js';

const FORM_DATA = /^multipart\/form-data\s*(;|$)/i;

/** Sends the bytes as they are. */
export function bodyOfBytes(bytes: Uint8Array, type: string = 'application/x-www-form-urlencoded'): Body {
  return { type, ...bytesPiece(bytes) };
}

/** Sends a file as it is. The type defaults to `application/octet-stream`. */
export async function bodyOfFile(path: string, options: BodyOptions = {}): Promise<Body> {
  return { type: options.type ?? 'application/octet-stream', ...(await openSource(path, options)) };
}

async function openAll(contents: readonly (Buffer | FileToken)[], options: BodyOptions): Promise<Piece> {
  const pieces: Piece[] = [];
  try {
    let stdinAt: number | undefined;
    for (const [index, content] of contents.entries()) {
      if (Buffer.isBuffer(content)) pieces[index] = bytesPiece(content);
      else if (content.path === '-') stdinAt = index;
      else pieces[index] = await openSource(content.path, options);
    }
    // Last, so that a missing file is reported before input is used up or waited for.
    if (stdinAt !== undefined) pieces[stdinAt] = await openSource('-', options);
    return joinPieces(pieces);
  } catch (error) {
    await joinPieces(pieces.flat()).close();
    throw error;
  }
}

/**
 * Expands the tokens of a template. The body is a multipart form if there is a file token, or if
 * `options.type` is `multipart/form-data`.
 */
export async function bodyOfTemplate(template: string, options: BodyOptions = {}): Promise<Body> {
  const { type = '' } = options;
  const segments = parseTemplate(template);
  const hasFile = segments.some(({ kind }) => kind === 'file');
  // A form that was written out in full, as browsers copy one, needs no encoding.
  const writtenOut = /;\s*boundary=/i.test(type) && template.startsWith('--');
  if (!hasFile && (writtenOut || !FORM_DATA.test(type)))
    return bodyOfBytes(plainBytes(segments), options.type);
  const { multipartForm } = await import('./multipart.js');
  const form = multipartForm(segments, /^multipart\//i.test(type) ? type : 'multipart/form-data');
  return { type: form.type, ...(await openAll(form.contents, options)) };
}
