import type { OnReadOpts, Socket } from 'node:net';

const READ_BUFFER_BYTES = 1024 * 1024;
const MAX_SPARE = 16;
const TLS_RECORD_BYTES = 16 * 1024;

type Open<S extends Socket> = (onread: OnReadOpts) => S;
type Receive = (chunk: Buffer) => void;

function readDirectly<S extends Socket>(buffer: Buffer, open: Open<S>, receive: Receive): S {
  const callback = (length: number): boolean => {
    receive(buffer.subarray(0, length));
    return true;
  };
  return open({ buffer, callback });
}

/** TLS yields one record at a time. Full ones are gathered for a turn of the loop, and then cost one write. */
function gatherRecords<S extends Socket>(buffer: Buffer, open: Open<S>, receive: Receive): S {
  let passed = 0;
  let filled = 0;
  let due: NodeJS.Immediate | undefined;
  const flush = (): void => {
    const chunk = buffer.subarray(passed, filled);
    passed = filled;
    clearImmediate(due);
    due = undefined;
    if (chunk.length > 0) receive(chunk);
  };
  const socket = open({
    // Asked right after each read, which is the only time to go back to the start.
    buffer(): Buffer {
      if (passed === filled) passed = filled = 0;
      return buffer.subarray(filled);
    },
    callback(length: number): boolean {
      filled += length;
      if (length < TLS_RECORD_BYTES || filled + TLS_RECORD_BYTES > buffer.length) flush();
      else due ??= setImmediate(flush);
      return true;
    },
  });
  return socket
    .prependListener('end', flush)
    .prependListener('error', flush)
    .once('close', () => clearImmediate(due));
}

/** Large reads into a reused buffer are what make a download as fast as a C tool's. */
export class ReadBuffers {
  readonly #spare: Buffer[] = [];

  /** Opens a socket that reads into a buffer of its own until it closes. */
  lend<S extends Socket>(open: Open<S>, receive: Receive, secure: boolean): S {
    const buffer = this.#spare.pop() ?? Buffer.allocUnsafeSlow(READ_BUFFER_BYTES);
    const socket = (secure ? gatherRecords : readDirectly)(buffer, open, receive);
    socket.once('close', () => {
      if (this.#spare.length < MAX_SPARE) this.#spare.push(buffer);
    });
    return socket;
  }
}
