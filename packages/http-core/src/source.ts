import type { HttpRequest, HttpResponse } from './types.js';

/** What a source can do for a URL. */
export interface Abilities {
  /** It may send a part of a file. */
  readonly ranges: boolean;
  /** A request with the validators of a copy is the cheapest way to learn whether that is current. */
  readonly validators: boolean;
  /** A folder answers with its entries. */
  readonly listings: boolean;
  /** Ranges of one file may be fetched side by side, by any `HttpClient` with the same settings. */
  readonly lanes: boolean;
  /** Its heads, and the bodies of its refusals, are HTTP messages that can be saved. */
  readonly messages: boolean;
}

/** Where bytes come from: HTTP, FTP, the workers of a cluster, or a wrapper around one of these. */
export interface Source {
  request(request: HttpRequest): Promise<HttpResponse>;
  /** Default: those of HTTP, without lanes. */
  abilities?(url: URL): Abilities;
  close(): void;
}

export const ONE_LANE: Abilities = {
  ranges: true,
  validators: true,
  listings: false,
  lanes: false,
  messages: true,
};
