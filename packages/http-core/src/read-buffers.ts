import type { OnReadOpts, Socket } from 'node:net';

const READ_BUFFER_BYTES = 1024 * 1024;
const MAX_SPARE = 16;

/** Large reads into a reused buffer are what make a download as fast as a C tool's. */
export class ReadBuffers {
  readonly #spare: Buffer[] = [];

  /** Opens a socket that reads into a buffer of its own until it closes. */
  lend<S extends Socket>(open: (onread: OnReadOpts) => S, receive: (chunk: Buffer) => void): S {
    const buffer = this.#spare.pop() ?? Buffer.allocUnsafeSlow(READ_BUFFER_BYTES);
    const socket = open({
      buffer,
      callback: (length: number): boolean => {
        receive(buffer.subarray(0, length));
        return true;
      },
    });
    socket.once('close', () => {
      if (this.#spare.length < MAX_SPARE) this.#spare.push(buffer);
    });
    return socket;
  }
}
