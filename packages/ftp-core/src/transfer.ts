import type { Socket } from 'node:net';
import { PassThrough } from 'node:stream';
import { type BodyConsumer, HttpError } from '@nget/http-core';
import { connectionLost, startTimeout, timedOut } from '@nget/http-core/internal';
import { lastLine, type Reply } from './control.js';
import { prepareData } from './data-connection.js';
import type { Session } from './session.js';

/** One command whose answer comes over a data connection. */
export class Transfer {
  /** Where in the file the bytes begin. */
  offset = 0;
  readonly #session: Session;
  readonly #body = new PassThrough().on('error', () => {});
  readonly #done = new AbortController();
  /** The closing reply, from a server that sent no opening one. */
  #closing: Reply | undefined;

  constructor(session: Session) {
    this.#session = session;
    const stop = (): void => this.#close(session.signal.reason);
    session.signal.addEventListener('abort', stop, { signal: this.#done.signal });
  }

  /** Resolves to the refusal, if there is one. A server that cannot skip to `offset` starts at 0. */
  async start(command: string, offset = 0): Promise<Reply | undefined> {
    const { control } = this.#session;
    await prepareData(this.#session, (socket) => this.#attach(socket), this.#done.signal);
    if (offset > 0 && (await control.ask(`REST ${offset}`)).code === 350) this.offset = offset;
    const reply = await control.ask(command);
    if (reply.code >= 300) {
      this.#close();
      return reply;
    }
    if (reply.code >= 200) this.#closing = reply;
    return undefined;
  }

  /**
   * Resolves to true once the data has ended and the server has confirmed it, or to false after `limit`
   * bytes, which leaves the session in the middle of the transfer.
   */
  async read(consume: BodyConsumer, limit = Infinity): Promise<boolean> {
    const { control, context } = this.#session;
    const watch = (): NodeJS.Timeout | undefined =>
      startTimeout(context.readMs, (ms) => this.#close(timedOut('waiting for data', ms)));
    let timer = watch();
    let left = limit;
    try {
      for await (const chunk of this.#body as AsyncIterable<Buffer>) {
        clearTimeout(timer);
        await consume(chunk.length > left ? chunk.subarray(0, left) : chunk);
        left -= chunk.length;
        if (left <= 0) return false;
        timer = watch();
      }
    } finally {
      clearTimeout(timer);
      this.#close();
    }
    const reply = this.#closing ?? (await control.final());
    if (reply.code === 226 || reply.code === 250) return true;
    throw new HttpError('CONNECTION_LOST', `the transfer broke off: ${lastLine(reply)}`);
  }

  #attach(socket: Socket): void {
    const take = (source: Socket): void => {
      source.on('error', (error: Error) => this.#close(connectionLost(error))).pipe(this.#body);
      if (this.#done.signal.aborted) source.destroy();
      else this.#done.signal.addEventListener('abort', () => source.destroy());
    };
    if (!this.#session.protectsData) {
      take(socket);
      return;
    }
    socket.on('error', () => {});
    this.#done.signal.addEventListener('abort', () => socket.destroy());
    // Not awaited: some servers shake hands before they answer the command, and others after.
    this.#session.secure(socket).then(take, (error: Error) => this.#close(error));
  }

  #close(reason?: Error): void {
    this.#body.destroy(reason);
    this.#done.abort();
  }
}
