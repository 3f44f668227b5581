import { transferCodings } from '../codings/names.js';
import type { BodyFeed } from '../message/body-feed.js';
import { statedDigest } from '../message/digest-headers.js';
import type { HttpResponse } from '../types.js';
import type { Hop, Layer, Verdict } from './travel.js';

/** A response as it came over a connection. */
export interface CodedResponse extends HttpResponse {
  feed: BodyFeed;
}

async function decoded(
  { request: { signal }, method }: Hop,
  response: CodedResponse,
  ofContent: boolean,
): Promise<Verdict> {
  const { decodeContent, undoCodings } = await import('../codings/decode.js');
  const digest = ofContent && response.status === 200 ? statedDigest(response, method) : undefined;
  const check = digest && new (await import('../codings/digest-check.js')).DigestCheck(digest);
  const content = undoCodings(transferCodings(response), response.feed);
  content.onDelivery = check?.onCoded;
  const body = ofContent ? await decodeContent(response, content) : content;
  if (body === content) content.onDelivery = undefined;
  if (body === response.feed) return undefined;
  const final: HttpResponse = {
    ...response,
    length: undefined,
    decoded: body !== content,
    read: (consume) => (signal ? body.readUnlessAborted(consume, signal) : body.read(consume)),
    discard: () => body.cancel(),
  };
  return { final: check && final.decoded ? check.around(final) : final };
}

/** Undoes content codings if `compression` is on. Transfer codings are no part of the file, and always go. */
export function decoding(compression: boolean): Layer<CodedResponse> {
  return {
    review(hop, response): Promise<Verdict> | undefined {
      if (response.length === 0) return undefined;
      const ofContent = compression && response.headers.has('content-encoding');
      if (!ofContent && transferCodings(response).length === 0) return undefined;
      return decoded(hop, response, ofContent);
    },
  };
}
