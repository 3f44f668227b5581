import type { Cookie } from '@nget/cookie-jar-convert';

export interface BrowserSettings {
  /** Says where profiles are, as `HOME` does, and is passed to the program that opens the key store. */
  env: Readonly<Record<string, string | undefined>>;
  /** Default `process.platform`. */
  platform?: NodeJS.Platform;
  /** A relative profile folder starts here. Default: the working folder. */
  cwd?: string;
  /** Keep only the cookies of these domains. The key store is opened only if one of those needs it. */
  domains?: readonly string[];
  signal?: AbortSignal;
}

export interface BrowserCookies {
  /** The folder that was read. */
  profile: string;
  /** Those that have not expired. */
  cookies: Cookie[];
  /** Why some cookies could not be read. None quotes a value. */
  problems: string[];
}
