import type { Socket } from 'node:net';
import { HttpError } from '@nget/http-core';
import { connectionLost, timedOut } from '@nget/http-core/internal';
import type { FTPResponse as Reply } from 'basic-ftp';
import { parseControlResponse } from 'basic-ftp/dist/parseControlResponse.js';
import { Waiter } from './waiter.js';

export type { Reply };

/** What a server may say between two commands. */
const MAX_REPLY_BYTES = 256 * 1024;

export function lastLine({ message }: Reply): string {
  return Buffer.from(message.slice(message.lastIndexOf('\n') + 1), 'latin1').toString();
}

/** The error for a reply that ends the exchange. By FTP's rules, a 4xx may pass. */
export function refusal(reply: Reply, what: string): HttpError {
  const passing = reply.code >= 400 && reply.code < 500;
  return new HttpError(passing ? 'CONNECTION_LOST' : 'BAD_RESPONSE', `${what}: ${lastLine(reply)}`);
}

/**
 * Commands and replies, as latin1 so that names keep their bytes. basic-ftp's own context is not used:
 * it takes half a line for a reply, and drops one that comes while no command waits.
 */
export class Control {
  socket: Socket;
  /** The lines of the replies taken so far. */
  lines: string[] = [];
  readonly #waiter: Waiter;
  #replies: Reply[] = [];
  #unparsed = '';
  #bytes = 0;
  #failure: Error | undefined;

  constructor(socket: Socket, readMs: number | undefined) {
    this.socket = socket;
    this.#waiter = new Waiter(readMs, (ms) => this.destroy(timedOut('waiting for a reply', ms)));
    this.#listen();
  }

  /** Whether it is open, and the server has said nothing unasked. */
  get usable(): boolean {
    return !this.#failure && this.#replies.length === 0;
  }

  async upgrade(secure: (socket: Socket) => Promise<Socket>): Promise<void> {
    this.socket.off('data', this.#receive).off('close', this.#onClose);
    // What came in the clear must not pass for a protected reply.
    this.#replies = [];
    this.#unparsed = '';
    this.socket = await secure(this.socket);
    this.#listen();
  }

  /** Resolves to the first reply, which may be a refusal. */
  ask(command: string): Promise<Reply> {
    if (/[\0\r\n]/.test(command)) {
      const verb = command.split(' ', 1)[0];
      throw new HttpError('BAD_REQUEST', `${verb} cannot be sent: its value holds a line break or a NUL`);
    }
    this.#bytes = 0;
    if (!this.#failure) this.socket.write(`${command}\r\n`, 'latin1');
    return this.next();
  }

  /** Like `ask`, but any reply other than a success is an error. */
  async demand(command: string): Promise<void> {
    const reply = await this.ask(command);
    if (reply.code >= 400) throw refusal(reply, `the server refused ${command}`);
  }

  async next(): Promise<Reply> {
    if (this.usable) this.#waiter.restart();
    while (this.usable) await this.#waiter.sleep();
    const reply = this.#replies.shift();
    if (!reply) throw this.#failure;
    for (const line of reply.message.split('\n')) this.lines.push(line);
    if (reply.code === 421) throw refusal(reply, 'the server ended the session');
    return reply;
  }

  /** The first reply that is not a mere sign of life. */
  async final(): Promise<Reply> {
    for (;;) {
      const reply = await this.next();
      if (reply.code >= 200) return reply;
    }
  }

  destroy(reason: Error = connectionLost()): void {
    this.#failure ??= reason;
    this.socket.destroy();
    this.#waiter.close();
  }

  #listen(): void {
    this.socket.on('data', this.#receive).on('close', this.#onClose);
    this.socket.on('error', (error: Error) => this.destroy(connectionLost(error)));
    // Firewalls forget a connection that is silent during a long transfer.
    this.socket.setKeepAlive(true, 60_000);
  }

  readonly #onClose = (): void => this.destroy();

  readonly #receive = (chunk: Buffer): void => {
    this.#bytes += chunk.length;
    const text = this.#unparsed + chunk.toString('latin1');
    const end = text.lastIndexOf('\n') + 1;
    if (this.#bytes > MAX_REPLY_BYTES) {
      this.destroy(new HttpError('BAD_RESPONSE', `the reply is over the limit of ${MAX_REPLY_BYTES} bytes`));
    } else if (end > 0 && this.lines.length === 0 && /^(HTTP\/|SSH-)/.test(text)) {
      this.destroy(new HttpError('BAD_RESPONSE', 'the server does not speak FTP'));
    } else {
      const { messages, rest } = parseControlResponse(text.slice(0, end));
      this.#unparsed = rest + text.slice(end);
      for (const message of messages) this.#replies.push({ code: Number(message.slice(0, 3)), message });
      this.#waiter.wake();
    }
  };
}
