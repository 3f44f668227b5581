import { unescape as percentDecode } from 'node:querystring';

export interface Body {
  size: number;
  /** From `start` up to, and without, `end`. */
  read(start: number, end: number): Iterable<Buffer> | AsyncIterable<Buffer>;
}

/** What one URL answered. */
export interface Capture {
  url: string;
  status: number;
  type?: string;
  /** The absolute URL that it redirects to. */
  location?: string;
  /** Resolves to nothing if the bytes are gone. */
  open(): Promise<Body | undefined>;
}

/** Stands for the origin of a folder that does not tell its own. */
export const NO_ORIGIN = 'http://mirror.invalid';

export function bodyOf(bytes: Buffer): Body {
  return { size: bytes.length, read: (start: number, end: number) => [bytes.subarray(start, end)] };
}

export async function bytesOf(body: Body): Promise<Buffer> {
  const chunks: Buffer[] = [];
  for await (const chunk of body.read(0, body.size)) chunks.push(chunk);
  return Buffer.concat(chunks);
}

export function redirectOf(url: string, location: string, status = 302): Capture {
  return { url, status, location, open: async () => bodyOf(Buffer.alloc(0)) };
}

export function isPage({ type = '', status }: Capture): boolean {
  return status < 300 && /^\s*(text\/html|application\/xhtml\+xml)\b/i.test(type);
}

/** Clients differ in what they escape. Only an escaped slash is another path than a plain one. */
function keyOf({ origin, pathname }: URL): string {
  return origin + percentDecode(pathname.replace(/%2f/gi, '%252F'));
}

/** The captures of a mirror or an archive. A request only ever picks among them, and never names a file. */
export class Recording {
  /** Where a reader may begin, the best first. */
  readonly starts: string[] = [];
  /** By origin and path, and then by query. */
  readonly #paths = new Map<string, Map<string, Capture>>();

  /** A later capture takes the place of an earlier one, unless it is an error. */
  add(capture: Capture): void {
    const url = URL.parse(capture.url);
    if (!url || !/^https?:$/.test(url.protocol)) return;
    const queries = this.#paths.get(keyOf(url)) ?? new Map<string, Capture>();
    this.#paths.set(keyOf(url), queries);
    if (capture.status < 400 || !queries.has(url.search)) queries.set(url.search, capture);
  }

  /** Those with the origin and path of `url`, by query. */
  at(url: URL): ReadonlyMap<string, Capture> | undefined {
    return this.#paths.get(keyOf(url));
  }

  *[Symbol.iterator](): Generator<Capture> {
    for (const queries of this.#paths.values()) yield* queries.values();
  }
}
