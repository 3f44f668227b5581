import { RequestHeaders } from '../message/request-headers.js';
import type { Credentials, HttpRequest, HttpResponse, RequestBody } from '../types.js';

/** One request on the way to the final response. */
export interface Hop {
  readonly request: HttpRequest;
  url: URL;
  /** The URL that the user named. Secrets go to its origin alone. */
  named: URL;
  readonly method: string;
  readonly body: RequestBody | undefined;
  /** Made anew for each hop, and filled by the layers. */
  headers: RequestHeaders;
  readonly redirects: number;
  /** How many challenges of this URL were answered. */
  readonly challenges: number;
  /** The last URL on the way that was not trusted with secrets. */
  stranger?: URL;
  /** The login that the connection needs. */
  ntlm?: Credentials;
}

/** Either another hop is needed, or another response takes the place of this one. */
export type Verdict = { next: Hop } | { final: HttpResponse } | undefined;

/** One concern of every request, whatever sends it. */
export interface Layer<Response extends HttpResponse = HttpResponse> {
  prepare?(hop: Hop): void;
  /** The first verdict ends the review. A layer that has nothing to wait for returns no promise. */
  review?(hop: Hop, response: Response): Verdict | Promise<Verdict>;
}

const NO_HEADERS = new RequestHeaders();

/** Sends the hops of a request through the layers, in their order, until a response is final. */
export async function travel<Response extends HttpResponse>(
  request: HttpRequest,
  layers: readonly Layer<Response>[],
  send: (hop: Hop) => Promise<Response>,
): Promise<Response | HttpResponse> {
  const { url, namedUrl: named = url, method = 'GET', body } = request;
  let hop: Hop = { request, url, named, method, body, headers: NO_HEADERS, redirects: 0, challenges: 0 };
  for (;;) {
    hop.headers = new RequestHeaders();
    for (const layer of layers) layer.prepare?.(hop);
    request.onRequest?.(hop.method, hop.url, hop.headers.flatten());
    const response = await send(hop);
    let verdict: Verdict | Promise<Verdict>;
    try {
      request.onHead?.(response);
      for (const layer of layers) {
        verdict = layer.review?.(hop, response);
        if (verdict instanceof Promise) verdict = await verdict;
        if (verdict) break;
      }
    } catch (error) {
      response.discard();
      throw error;
    }
    const settled = verdict as Verdict;
    if (!settled) return response;
    if ('final' in settled) return settled.final;
    response.discard();
    hop = settled.next;
  }
}
