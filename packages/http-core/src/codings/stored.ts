import { HttpError } from '../errors.js';
import type { ResponseHead } from '../types.js';

/** Undoes the codings of a body that is at hand, as if it had just come. Its chunks must be joined already. */
export async function decodeStored(
  url: URL,
  fields: Record<string, string>,
  bytes: Buffer,
  maxBytes: number,
): Promise<Buffer> {
  const [{ decodeContent, undoCodings }, { transferCodings }, { BodyFeed }] = await Promise.all([
    import('./decode.js'),
    import('./names.js'),
    import('../message/body-feed.js'),
  ]);
  // The decoders read nothing else of a head.
  const head = { url, status: 200, headers: new Map(Object.entries(fields)) } as unknown as ResponseHead;
  const feed = new BodyFeed({ pause(): void {}, resume(): void {}, cancel(): void {} });
  feed.push(bytes);
  feed.end();
  const body = await decodeContent(head, undoCodings(transferCodings(head), feed));
  const chunks: Buffer[] = [];
  let size = 0;
  await body.read((chunk: Buffer): undefined => {
    size += chunk.length;
    if (size > maxBytes) throw new HttpError('BAD_ENCODING', `it decodes to more than ${maxBytes} bytes`);
    chunks.push(Buffer.from(chunk));
  });
  return Buffer.concat(chunks);
}
