import type { Client } from '@nget/downloader';
import type { Abilities, Header, HttpRequest, HttpResponse, ResponseHead, Source } from '@nget/http-core';
import { isFtp, ONE_LANE, redirectTarget, spelled, withoutCredentials } from '@nget/http-core/internal';
import { CurlError, EXIT } from './errors.js';
import type { CurlOptions } from './types.js';
import { checkScheme } from './urls.js';

const MAX_REDIRECTS = 50;

export interface Rules {
  options: CurlOptions;
  /** Whether the body is an upload, which only a 303 drops. */
  uploads: boolean;
  /** Whether a body that is not text must be held back. */
  toTerminal: boolean;
  /** Whether this response is followed by another attempt, and so is of no use. */
  willRetry(head: ResponseHead): boolean;
  checkUrl(url: URL): void;
  onHead(head: ResponseHead): void;
}

export function statusFailure(status: number): CurlError {
  return new CurlError(EXIT.http, `The requested URL returned error: ${status}`);
}

/** Makes the requests of one attempt by curl's rules, and remembers what came of them. */
export class CurlClient implements Client {
  /** The last response, unless a later request got none. */
  head: ResponseHead | undefined;
  url: URL;
  method = 'GET';
  redirects = 0;
  headerBytes = 0;
  uploaded = 0;
  /** When the last request began, and when its response did, by `performance.now()`. */
  askedAt = 0;
  answeredAt = 0;
  /** Why the body was not passed on. A status of 0 means that there was nothing to save. */
  stop: CurlError | undefined;
  readonly #source: Source;
  readonly #rules: Rules;

  constructor(source: Source, url: URL, rules: Rules) {
    this.#source = source;
    this.url = url;
    this.#rules = rules;
  }

  async request(request: HttpRequest): Promise<HttpResponse> {
    try {
      return this.#judge(await this.#follow(request), request);
    } catch (error) {
      if (error instanceof CurlError) this.stop = error;
      throw error;
    }
  }

  abilities(): Abilities {
    return ONE_LANE;
  }

  /** The connections serve the next transfer too. */
  close(): void {}

  async #follow(request: HttpRequest): Promise<HttpResponse> {
    const { options, uploads, checkUrl, onHead } = this.#rules;
    const { maxRedirs = MAX_REDIRECTS } = options;
    let { url, body, method = 'GET' } = request;
    let referer: Header[] = [];
    const earlier: string[] = [];
    const tell = (head: ResponseHead): void => {
      this.headerBytes += head.lines.join('\r\n').length + 4;
      request.onHead?.(head);
      onHead(head);
    };
    for (this.redirects = 0; ; this.redirects++) {
      this.url = url;
      this.head = undefined;
      this.method = options.request ?? method;
      this.askedAt = performance.now();
      checkUrl(url);
      if (isFtp(url) && request.toFtp) return request.toFtp(url, method);
      const headers = [...(request.headers ?? []), ...referer];
      const response = await this.#source.request({
        ...request,
        url,
        body,
        headers,
        method: this.method,
        onHead: tell,
      });
      this.head = response;
      this.answeredAt = performance.now();
      this.uploaded = body?.length ?? 0;
      const { status, lines } = response;
      if (
        !options.location ||
        !response.headers.has('location') ||
        ![301, 302, 303, 307, 308].includes(status)
      )
        return { ...response, lines: [...earlier, ...lines] };
      response.discard();
      earlier.push(...lines, '');
      if (maxRedirs >= 0 && this.redirects >= maxRedirs)
        throw new CurlError(EXIT.redirects, `Maximum (${maxRedirs}) redirects followed`);
      const location = response.headers.get('location') ?? '';
      if (URL.canParse(location, url.href))
        checkScheme(new URL(location, url), options.proto, options.protoRedir);
      if (options.referer?.endsWith(';auto')) referer = [['Referer', spelled(withoutCredentials(url))]];
      url = redirectTarget(response, true) as URL;
      // The word given by -X stays, even where the body goes.
      if (body && (status === 303 || (status < 303 && !uploads))) [method, body] = ['GET', undefined];
    }
  }

  #judge(response: HttpResponse, request: HttpRequest): HttpResponse {
    const { options, willRetry, toTerminal } = this.#rules;
    const { status } = response;
    const isPastEnd = status === 416 && request.headers?.some(([name]) => name === 'Range');
    const fails = willRetry(response) || (status >= 400 && options.fail && !isPastEnd);
    if (fails || (status === 304 && !options.include && !options.head)) {
      response.discard();
      throw fails ? statusFailure(status) : new CurlError(0, 'not modified');
    }
    if (!toTerminal) return response;
    let isFirst = true;
    const read: HttpResponse['read'] = (consume) =>
      response.read((chunk) => {
        if (isFirst && chunk.includes(0)) {
          const advice = 'use "--output -" to print it anyway, or "--output FILE" to save it';
          this.stop = new CurlError(EXIT.write, `Binary output can mess up your terminal; ${advice}`);
          throw this.stop;
        }
        isFirst = false;
        return consume(chunk);
      });
    return { ...response, read };
  }
}
