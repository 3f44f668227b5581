import { type BodyConsumer, HttpError, type HttpRequest } from '@nget/http-core';
import { parseHttpDate, withoutCredentials } from '@nget/http-core/internal';
import { parseMLSxDate } from 'basic-ftp/dist/parseListMLSD.js';
import { lastLine, type Reply, refusal } from './control.js';
import { htmlIndex } from './html-index.js';
import type { ListedFile } from './listed-files.js';
import { listFolder, parseListing } from './listing.js';
import { encodeSegment, type RemotePath } from './paths.js';
import type { Session } from './session.js';
import { Transfer } from './transfer.js';
import type { FtpResponse } from './types.js';

const STATUS_TEXTS: Record<number, string> = {
  200: 'OK',
  206: 'Partial Content',
  304: 'Not Modified',
  416: 'Range Not Satisfiable',
};

/** How servers say that there is no such file. */
const MISSING = [550, 551];

const MAX_HELD_BYTES = 1024 * 1024;

/** A file is far larger than it was listed. The session is lost, and a new one will ask for the size. */
export class OutgrownError extends Error {}

/** Answers one request with FTP's commands, in the terms of HTTP. */
export class Exchange {
  readonly #session: Session;
  readonly #request: HttpRequest;
  readonly #release: (reusable: boolean) => void;
  readonly #headers = new Map<string, string>();

  /** `release` is called once the session is no longer needed, unless `respond` rejects. */
  constructor(session: Session, request: HttpRequest, release: (reusable: boolean) => void) {
    this.#session = session;
    this.#request = request;
    this.#release = release;
  }

  /** `replaceable`: the caller starts over on a new session after an `OutgrownError`. */
  async respond({ folder, name }: RemotePath, replaceable: boolean): Promise<FtpResponse> {
    const session = this.#session;
    const url = withoutCredentials(this.#request.url);
    const missing = await session.enter(folder);
    if (missing) return this.#refused(missing);
    if (!name) return this.#folder(new URL('./', url));
    const listed =
      replaceable && this.#isPlainGet() ? session.context.listed.take(session.key, url) : undefined;
    const answer = (listed && (await this.#listedFile(name, listed))) ?? (await this.#file(name));
    if ('status' in answer) return answer;
    if (!MISSING.includes(answer.code) || (await session.enter(folder ? `${folder}/${name}` : name))) {
      return this.#refused(answer);
    }
    return this.#folder(new URL(`./${encodeSegment(name)}/`, url));
  }

  #asked(header: string): string | undefined {
    return this.#request.headers?.find(([name]) => name.toLowerCase() === header)?.[1];
  }

  #isPlainGet(): boolean {
    const { method, headers = [] } = this.#request;
    return method !== 'HEAD' && !headers.some(([name]) => /^(range$|if-)/i.test(name));
  }

  async #askStamp(name: string): Promise<string | undefined> {
    return /^213 (\d{14})(?!\d)/.exec(lastLine(await this.#session.control.ask(`MDTM ${name}`)))?.[1];
  }

  /** Returns the date as HTTP writes it. */
  #describe(stamp: string | undefined): string | undefined {
    // Without a type, some would take the file for a page.
    this.#headers.set('content-type', 'application/octet-stream');
    const modified = stamp && parseMLSxDate(stamp).toUTCString();
    if (modified) this.#headers.set('last-modified', modified);
    return modified;
  }

  /** Nothing is handed over until the file has come at its listed size. Undefined if it has another. */
  async #listedFile(name: string, { size, stamp }: ListedFile): Promise<FtpResponse | Reply | undefined> {
    const exactStamp = stamp ?? (await this.#askStamp(name));
    const transfer = new Transfer(this.#session);
    const refused = await transfer.start(`RETR ${name}`);
    if (refused) return refused;
    const chunks: Buffer[] = [];
    const whole = await transfer.read((chunk) => void chunks.push(chunk), MAX_HELD_BYTES);
    const body = chunks.length === 1 ? (chunks[0] as Buffer) : Buffer.concat(chunks);
    if (body.length !== size) {
      this.#session.context.listed.forget();
      if (whole) return undefined;
      throw new OutgrownError();
    }
    this.#describe(exactStamp);
    this.#headers.set('content-length', String(size));
    return this.#whole(200, body);
  }

  async #file(name: string): Promise<FtpResponse | Reply> {
    const { control } = this.#session;
    const sizeReply = await control.ask(`SIZE ${name}`);
    const digits = /^213 (\d{1,15})\s*$/.exec(lastLine(sizeReply))?.[1];
    const size = digits === undefined ? undefined : Number(digits);
    const modified = this.#describe(await this.#askStamp(name));
    if (
      (parseHttpDate(modified) ?? Infinity) <= (parseHttpDate(this.#asked('if-modified-since')) ?? -Infinity)
    ) {
      return this.#whole(304);
    }
    if (size !== undefined) this.#headers.set('content-length', String(size));
    if (size !== undefined && this.#request.method === 'HEAD') return this.#whole(200);

    const sameVersion = (this.#asked('if-range') ?? modified) === modified;
    const [, first, last] = /^bytes=(\d+)-(\d*)$/.exec(this.#asked('range') ?? '') ?? [];
    // Without a size, nothing would show that a resumed file is whole.
    const ranged = first !== undefined && size !== undefined && sameVersion;
    if (ranged && Number(first) >= size) {
      this.#headers.set('content-range', `bytes */${size}`);
      return this.#whole(416);
    }
    const transfer = new Transfer(this.#session);
    const refused = await transfer.start(`RETR ${name}`, ranged ? Number(first) : 0);
    if (refused) return refused;
    if (this.#request.method === 'HEAD') return this.#whole(200, undefined, false);
    if (!ranged || transfer.offset !== Number(first)) return this.#streaming(200, transfer, size);
    const end = Math.min(last ? Number(last) + 1 : size, size);
    const length = end - transfer.offset;
    this.#headers.set('content-range', `bytes ${transfer.offset}-${end - 1}/${size}`);
    this.#headers.set('content-length', String(length));
    return this.#streaming(206, transfer, length, end < size ? length : undefined);
  }

  async #folder(url: URL): Promise<FtpResponse> {
    const raw = await listFolder(this.#session);
    if (!Buffer.isBuffer(raw)) return this.#refused(raw);
    const listing = parseListing(raw, url);
    this.#session.context.listed.note(this.#session.key, listing.entries);
    const page = htmlIndex(url, listing);
    this.#headers.clear();
    this.#headers.set('content-type', 'text/html; charset=utf-8').set('content-length', String(page.length));
    return { ...this.#whole(200, this.#request.method === 'HEAD' ? undefined : page), url, listing };
  }

  #refused(reply: Reply): FtpResponse {
    if (reply.code < 500) throw refusal(reply, 'the server cannot send it now');
    if (reply.code === 530)
      throw new HttpError('AUTH_FAILED', `the server wants a login: ${lastLine(reply)}`);
    this.#headers.clear();
    // A REST that the refusal left unused might apply to the next file.
    const response = this.#whole(MISSING.includes(reply.code) ? 404 : 403, undefined, !this.#asked('range'));
    return { ...response, statusText: lastLine(reply) };
  }

  #head(status: number): Omit<FtpResponse, 'length' | 'read' | 'discard'> {
    return {
      url: withoutCredentials(this.#request.url),
      status,
      statusText: STATUS_TEXTS[status] ?? '',
      headers: this.#headers,
      lines: [...this.#session.control.lines],
      decoded: false,
    };
  }

  /** A response that needs the session no more. */
  #whole(status: number, body?: Buffer, reusable = true): FtpResponse {
    const head = this.#head(status);
    this.#release(reusable);
    return {
      ...head,
      length: body?.length ?? 0,
      read: async (consume) => (body?.length ? consume(body) : undefined),
      discard() {},
    };
  }

  #streaming(status: number, transfer: Transfer, length: number | undefined, limit?: number): FtpResponse {
    let discarded = false;
    const read = async (consume: BodyConsumer): Promise<void> => {
      let received = 0;
      const counting: BodyConsumer = (chunk) => {
        received += chunk.length;
        if (received > (length ?? Infinity)) throw wrongSize('more than', length);
        return consume(chunk);
      };
      try {
        this.#release(await transfer.read(counting, limit));
        if (received < (length ?? 0)) throw wrongSize(`${received} of`, length);
      } catch (error) {
        this.#release(false);
        if (!discarded) throw error;
      }
    };
    const discard = (): void => {
      discarded = true;
      this.#release(false);
    };
    return { ...this.#head(status), length, read, discard };
  }
}

function wrongSize(amount: string, length: number | undefined): HttpError {
  return new HttpError('CONNECTION_LOST', `the server sent ${amount} the ${length} bytes that it announced`);
}
