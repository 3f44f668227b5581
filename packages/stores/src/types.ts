import type { Readable, Writable } from 'node:stream';

/** Where files are found, and who hears of faults that stop nothing. */
export interface Surroundings {
  /** Relative paths start here. Default: the working folder. */
  cwd?: string;
  /** What the path `-` reads and writes. */
  stdin?: Readable;
  stdout?: Writable;
  signal?: AbortSignal;
  onNotice?: (message: string) => void;
  /** What messages call a setting, by its key, if not that key. */
  labels?: Readonly<Record<string, string>>;
}

/** A file to write cookies to: JSON if it was loaded as such or is named `.json`, and else Netscape text. */
export interface CookieOutput {
  path: string;
  /** Write the cookies that have no expiry, too. */
  keepSession?: boolean;
  /** Leave out the `#HttpOnly_` mark, which Wget takes for a comment. */
  plainHttpOnly?: boolean;
}

export interface CookieSettings {
  /** A browser's profile, which is read before the files. `source` is `BROWSER[:PROFILE]`. */
  browser?: { source: string; env: Readonly<Record<string, string | undefined>>; platform?: NodeJS.Platform };
  /** Load only the cookies of these domains. A file with a bare Cookie header needs one. */
  domains?: readonly string[];
  /** Files that are only read, in any format of `@nget/cookie-jar-convert`. */
  load?: readonly string[];
  /** Read after those, and written back if it is JSON, blank or missing. */
  jar?: string;
  save?: readonly CookieOutput[];
  /**
   * As in Wget: cookies of one path length are sent by name and saved newest first, the later of
   * `Max-Age` and `Expires` counts, and the default path ends with a slash.
   */
  classic?: boolean;
}

/** Paths, but for the password and the types. */
export interface KeyFiles {
  /** Authorities to trust, as PEM. */
  caCertificates?: readonly string[];
  caDirectory?: string;
  certificate?: string;
  /** Default PEM, as is the key's. ASN1 means DER. */
  certificateType?: 'PEM' | 'DER' | 'ASN1';
  /** Default: the certificate's file. */
  privateKey?: string;
  privateKeyType?: 'PEM' | 'DER' | 'ASN1';
  privateKeyPassword?: string;
  crlFile?: string;
  /** A public key's file, or `sha256//BASE64` digests with `;` between them. */
  pinnedKey?: string;
  /** An OpenSSL cipher list, which is only checked. */
  ciphers?: string;
}
