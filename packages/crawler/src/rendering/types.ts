import type { CookieJar, Header } from '@nget/http-core';

/** What a page asks for while it is built. */
export interface PageRequest {
  url: string;
  method: string;
  headers: readonly Header[];
  body?: Buffer;
  /** `data` is what a script fetches for itself, and `file` what the browser loads: styles, images, modules. */
  kind: 'data' | 'file';
}

export interface PageAnswer {
  status: number;
  /** By lower-case name. A redirect has a `location`, which the page asks for in turn. */
  headers: ReadonlyMap<string, string>;
  body?: Buffer;
}

/** What a crawl of a whole site lets a builder do to find the files that no page loads by itself. */
export interface Exploring {
  /** Of some URLs of the page's origin, those that it links to and the crawl would follow. */
  followed(built: BuiltPage, urls: readonly string[]): Promise<string[]>;
  /** Adds data that may well not exist, and resolves to whether it does. */
  tryUrl(url: string): Promise<boolean>;
}

export interface PageOrder {
  /** With the fragment, if that names a route. */
  url: string;
  page: PageAnswer;
  cookies?: CookieJar;
  /** Asks for one frame only: the whole page, in markup that shows the same without its scripts. */
  snapshot?: boolean;
  exploring?: Exploring;
  /** Resolves to nothing for a request that is refused, or that no server answered. */
  ask(request: PageRequest): Promise<PageAnswer | undefined>;
  /** Whether requests have to wait for their turn. */
  isPaced(): boolean;
}

export interface BuiltPage {
  /** The markup that scripts left, to find links in. The page comes before its frames. */
  frames: { url: string; html: string }[];
  /** The URLs that the page tried to go to. */
  departures: string[];
  /** Those that it tried to open in other windows. */
  opened: string[];
}

/** Runs the scripts of pages, as `@nget/render` does. */
export interface PageBuilder {
  /** How long a page has, and so how long a request for data may take. */
  readonly timeoutMs: number;
  /** Rejects with the reason if the page cannot be built. */
  build(order: PageOrder): Promise<BuiltPage>;
}
