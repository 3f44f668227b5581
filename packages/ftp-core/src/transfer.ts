import type { Socket } from 'node:net';
import { type BodyConsumer, HttpError } from '@nget/http-core';
import { connectionLost } from '@nget/http-core/internal';
import { lastLine, type Reply } from './control.js';
import { connectPassively, listenActively } from './data-connection.js';
import type { Session } from './session.js';

/** How far the socket may run ahead of the consumer. */
const MAX_QUEUED_BYTES = 64 * 1024;

/**
 * One command whose answer comes over a data connection. Streams and abort signals are kept out of it,
 * since they cost more than a small file does.
 */
export class Transfer {
  /** Where in the file the bytes begin. */
  offset = 0;
  /** The reply with which the server broke off a transfer that it had begun. */
  lateRefusal: Reply | undefined;
  readonly #session: Session;
  readonly #chunks: Buffer[] = [];
  #queued = 0;
  /** The data connection, and after it the TLS socket on top of it. */
  readonly #sockets: Socket[] = [];
  #paused: Socket | undefined;
  #listener: AbortController | undefined;
  #ended = false;
  #closed = false;
  #failure: Error | undefined;
  /** The closing reply, from a server that sent no opening one. */
  #closing: Reply | undefined;

  constructor(session: Session) {
    this.#session = session;
    session.stopTransfer = (reason: Error): void => {
      this.#chunks.length = 0;
      this.#failure ??= reason;
      this.#close();
    };
  }

  /** Resolves to the refusal, if there is one. A server that cannot skip to `offset` starts at 0. */
  async start(command: string, offset = 0): Promise<Reply | undefined> {
    const session = this.#session;
    const { control } = session;
    if (session.context.settings.active) {
      this.#listener = new AbortController();
      await listenActively(session, (socket) => this.#attach(socket), this.#listener.signal);
    } else {
      this.#attach(await connectPassively(session));
    }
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
    const { control, dataWaiter } = this.#session;
    let left = limit;
    try {
      for (;;) {
        const chunk = this.#chunks.shift();
        if (chunk) {
          this.#queued -= chunk.length;
          const held = consume(chunk.length > left ? chunk.subarray(0, left) : chunk);
          if (held) await held;
          left -= chunk.length;
          if (left <= 0) return false;
        } else if (this.#failure) {
          throw this.#failure;
        } else if (this.#ended) {
          break;
        } else {
          this.#paused?.resume();
          this.#paused = undefined;
          dataWaiter.restart();
          await dataWaiter.sleep();
        }
      }
    } finally {
      this.#close();
    }
    const reply = this.#closing ?? (await control.final());
    if (reply.code === 226 || reply.code === 250) return true;
    this.lateRefusal = reply;
    throw new HttpError('CONNECTION_LOST', `the transfer broke off: ${lastLine(reply)}`);
  }

  #attach(socket: Socket): void {
    if (!this.#session.protectsData) {
      this.#take(socket);
    } else if (this.#own(socket.on('error', () => {}))) {
      // Not awaited: some servers shake hands before they answer the command, and others after.
      this.#session.secure(socket).then(
        (secured: Socket) => this.#take(secured),
        (error: Error) => this.#fail(error),
      );
    }
  }

  /** Returns false if it came too late. */
  #own(socket: Socket): boolean {
    if (this.#closed) socket.destroy();
    else this.#sockets.push(socket);
    return !this.#closed;
  }

  #take(socket: Socket): void {
    const { dataWaiter, protectsData } = this.#session;
    socket.on('error', (error: Error) => this.#fail(connectionLost(error)));
    if (!this.#own(socket)) return;
    socket.on('data', (chunk: Buffer) => {
      this.#chunks.push(chunk);
      this.#queued += chunk.length;
      if (this.#queued > MAX_QUEUED_BYTES) this.#paused = socket.pause();
      dataWaiter.wake();
    });
    socket.on('end', () => {
      this.#ended = true;
      // TLS has a farewell to send, which some servers wait for.
      if (!protectsData) socket.destroy();
      dataWaiter.wake();
    });
    socket.on('close', () => this.#ended || this.#closed || this.#fail(connectionLost()));
    socket.resume();
  }

  /** The bytes that came before the failure are still delivered. */
  #fail(reason: Error): void {
    if (!this.#ended) this.#failure ??= reason;
    this.#close();
  }

  #close(): void {
    if (this.#closed) return;
    this.#closed = true;
    for (const socket of this.#sockets) socket.destroy();
    this.#listener?.abort();
    this.#session.dataWaiter.wake();
  }
}
