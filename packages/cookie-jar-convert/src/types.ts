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
  /** Undefined for a blank file. */
  format: 'netscape' | JsonFormat | undefined;
  cookies: Cookie[];
  /** One for each line or entry that could not be read, such as `line 3: ...`. None quotes a value. */
  problems: string[];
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
