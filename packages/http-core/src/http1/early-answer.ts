import type { Socket } from 'node:net';

type WriteCallback = (error?: NodeJS.ErrnoException | null) => void;

/**
 * A server may answer and hang up without reading the body. Node would close the socket at the failed
 * write, with the answer unread. So that write is left pending, and the socket ends when its input does.
 * `onReset` hears of a reset that the write took: the input will then seem to end in good order.
 */
export function keepReadingAfterHangUp(socket: Socket, onReset: (error: Error) => void): void {
  const unlessHungUp =
    (done: WriteCallback): WriteCallback =>
    (error): void => {
      if (error?.code === 'ECONNRESET') onReset(error);
      else if (error?.code !== 'EPIPE') done(error);
    };
  const { _write: write, _writev: writev } = socket;
  socket._write = (chunk, encoding, done): void => write.call(socket, chunk, encoding, unlessHungUp(done));
  if (writev) socket._writev = (chunks, done): void => writev.call(socket, chunks, unlessHungUp(done));
}
