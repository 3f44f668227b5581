import { encodeAfterHost, encodeQuery } from './query-encoding.js';

export interface Resolved {
  url: string;
  relative: boolean;
}

const MAX_CACHED_LINKS = 20_000;
const MAX_CACHED_LENGTH = 512;
const FETCHABLE = /^(?:https?|ftps?):\/\//;
/** Links whose meaning needs more than the directory: the base's file name, or the document's encoding. */
const NOT_SHAREABLE = /^(?:$|\?|[a-z]+:(?!\/\/))|[^ -~]/i;

/** Pages of one directory repeat each other's links. `null` records that a text is no link. */
const directories = new Map<string, Map<string, Resolved | null>>();
let cachedLinks = 0;

/** A copy of a substring that does not keep the whole alive. */
export function detach(text: string): string {
  // V8 copies the short ones anyway.
  return text.length < 13 ? text : ` ${text}`.slice(1);
}

export function parseUrl(text: string, base?: string): URL | undefined {
  try {
    return new URL(text, base);
  } catch {
    return undefined;
  }
}

/** The standard turns `'` in a query into `%27`, which is another URL to a server that signs it. */
function withQueryAsWritten(url: string, text: string): string {
  const start = text.includes("'") ? text.indexOf('?') : -1;
  return start < 0
    ? url
    : url.slice(0, url.indexOf('?')) + (new URL(`x:/${text.slice(start)}#`).search || '?');
}

/** Resolves links, given without their fragments, against one base. */
export class Resolver {
  private readonly directory: string;
  private shared: Map<string, Resolved | null> | undefined;

  constructor(
    readonly base: string | undefined,
    private readonly encoding: string,
    private readonly keepsBytes: boolean = false,
  ) {
    this.directory = parseUrl('.', base)?.href ?? '';
    this.shared = directories.get(this.directory);
  }

  resolve(text: string): Resolved | null {
    let resolved = this.shared?.get(text);
    if (resolved !== undefined) return resolved;
    resolved = this.parse(text);
    const isSmall = text.length + this.directory.length <= MAX_CACHED_LENGTH;
    if (isSmall && !NOT_SHAREABLE.test(text)) this.remember(text, resolved);
    return resolved;
  }

  private remember(text: string, resolved: Resolved | null): void {
    if (++cachedLinks > MAX_CACHED_LINKS) {
      directories.clear();
      cachedLinks = 0;
    }
    this.shared = directories.get(this.directory) ?? new Map();
    directories.set(this.directory, this.shared.set(detach(text), resolved));
  }

  private parse(written: string): Resolved | null {
    if (written.startsWith('data:')) return null;
    const encode = this.keepsBytes ? encodeAfterHost : encodeQuery;
    const text = encode(written.replace(/[\t\n\r]/g, ''), this.encoding);
    // The `#` keeps spaces that stood before a fragment from being trimmed.
    const url = parseUrl(`${text}#`, this.base)?.href.slice(0, -1);
    if (url === undefined || !FETCHABLE.test(url)) return null;
    return { url: withQueryAsWritten(url, text), relative: !/^(?:[/\\]|[a-z][a-z\d+.-]*:)/i.test(text) };
  }
}
