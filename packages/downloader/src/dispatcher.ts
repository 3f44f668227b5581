import type { FtpClient } from '@nget/ftp-core';
import type { HttpRequest } from '@nget/http-core';
import { isFtp } from '@nget/http-core/internal';
import type { Client, DownloaderSettings, Response } from './types.js';

/** Hands each request to the client of its scheme. That for FTP loads at its first use. */
export class Dispatcher implements Client {
  readonly #http: Client;
  readonly #settings: DownloaderSettings;
  #ftp: FtpClient | undefined;

  constructor(http: Client, settings: DownloaderSettings) {
    this.#http = http;
    this.#settings = settings;
  }

  request(request: HttpRequest): Promise<Response> {
    if (this.#http.exclusive) return this.#http.request(request);
    if (isFtp(request.url)) return this.#overFtp(request);
    const toFtp = (url: URL, method: string): Promise<Response> =>
      this.#overFtp({ ...request, url, method, namedUrl: request.namedUrl ?? request.url, body: undefined });
    // Every request passes here, and a spread is many times slower.
    return this.#http.request(Object.assign({}, request, { toFtp }));
  }

  close(): void {
    this.#http.close();
    this.#ftp?.close();
  }

  async #overFtp(request: HttpRequest): Promise<Response> {
    const { FtpClient } = await import('@nget/ftp-core');
    this.#ftp ??= new FtpClient(this.#settings.ftp, this.#settings.http);
    return this.#ftp.request(request);
  }
}
