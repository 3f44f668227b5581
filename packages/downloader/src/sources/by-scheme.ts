import type { FtpClient } from '@nget/ftp-core';
import { FTP_ABILITIES } from '@nget/ftp-core/internal';
import type { Abilities, HttpRequest } from '@nget/http-core';
import { isFtp, ONE_LANE } from '@nget/http-core/internal';
import type { Client, DownloaderSettings, Response } from '../types.js';

/** What the source of a URL's scheme can do at the least. */
export function abilitiesOf(url: URL): Abilities {
  return isFtp(url) ? FTP_ABILITIES : ONE_LANE;
}

/** Hands each request to the source of its scheme. That for FTP loads at its first use. */
export class ByScheme implements Client {
  readonly #web: Client;
  readonly #settings: DownloaderSettings;
  #ftp: FtpClient | undefined;

  constructor(web: Client, settings: DownloaderSettings) {
    this.#web = web;
    this.#settings = settings;
  }

  /** The request must be its own, since it is completed here. */
  request(request: HttpRequest): Promise<Response> {
    if (this.#web.exclusive) return this.#web.request(request);
    if (isFtp(request.url)) return this.#overFtp(request);
    request.toFtp = (url, method): Promise<Response> =>
      this.#overFtp({ ...request, url, method, namedUrl: request.namedUrl ?? request.url, body: undefined });
    return this.#web.request(request);
  }

  abilities(url: URL): Abilities {
    return isFtp(url) && !this.#web.exclusive ? FTP_ABILITIES : (this.#web.abilities?.(url) ?? ONE_LANE);
  }

  close(): void {
    this.#web.close();
    this.#ftp?.close();
  }

  async #overFtp(request: HttpRequest): Promise<Response> {
    const { FtpClient } = await import('@nget/ftp-core');
    this.#ftp ??= new FtpClient(this.#settings.ftp, this.#settings.http);
    return this.#ftp.request({ ...request, toFtp: undefined });
  }
}
