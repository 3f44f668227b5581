export interface Cookie {
  name: string;
  /** As it is sent: never quoted, escaped or decoded. See `decodeBytes` for bytes that are not UTF-8. */
  value: string;
  /** In lower case and ASCII, with no leading dot, port or brackets. */
  domain: string;
  /** Whether subdomains are left out. */
  hostOnly: boolean;
  path: string;
  secure: boolean;
  httpOnly: boolean;
  /** Milliseconds since 1970. A session cookie has none. */
  expires?: number;
  sameSite?: 'strict' | 'lax' | 'none';
}

/** `playwright` covers Puppeteer's cookies too. */
export type JsonFormat = 'nget' | 'tough-cookie' | 'extension' | 'playwright';

export interface CookieFile {
  /** Undefined for a blank file. `export` is JSON of any other shape. It and those after it are only read. */
  format: 'netscape' | JsonFormat | 'export' | 'har' | 'lwp' | 'table' | 'header' | undefined;
  cookies: Cookie[];
  /** One for each line or entry that could not be read, such as `line 3: ...`. None quotes a value. */
  problems: string[];
}

export function isEditable({ format = 'netscape' }: CookieFile): boolean {
  return !['export', 'har', 'lwp', 'table', 'header'].includes(format);
}

export interface ReadOptions {
  /**
   * Keep only the cookies that are sent to these domains or to hosts under them. Cookies that name no domain
   * are given each of these, with its subdomains if it starts with a dot.
   */
  domains?: readonly string[];
}

export interface WriteOptions {
  /** Write no `#HttpOnly_` prefix in Netscape text, since Wget takes such lines for comments. */
  plainHttpOnly?: boolean;
}

/** A file, or a cookie, that cannot be read or written as asked. */
export class CookieFileError extends Error {
  override readonly name: string = 'CookieFileError';
  readonly code = 'BAD_COOKIE_FILE';
}

/** Lets a command name its own option for the domain. */
export class MissingDomainError extends CookieFileError {}
