import net, { type Socket } from 'node:net';
import tls from 'node:tls';
import { type Listener, listen, type ServeOptions, tlsOptions } from './listen.js';

/** Text is sent as latin1: one byte for each character. */
type RawReply = string | Buffer;

/**
 * Called with each request's head, and its number on this server from 0. A returned reply is sent
 * and the connection closed; otherwise the socket is the handler's, and stays open for more requests.
 */
export type RawHandler = (socket: Socket, head: string, index: number) => unknown;

export interface RawServer extends Listener {
  /** The head of each request, as latin1, with its closing blank line. */
  readonly requests: string[];
}

/** Answers with exact bytes. A fixed reply is followed by a close. */
export async function serveRaw(reply: RawReply | RawHandler, options: ServeOptions = {}): Promise<RawServer> {
  const requests: string[] = [];
  const answer = async (socket: Socket, head: string): Promise<void> => {
    const index = requests.push(head) - 1;
    const bytes = typeof reply === 'function' ? await reply(socket, head, index) : reply;
    if (typeof bytes === 'string' || Buffer.isBuffer(bytes)) socket.end(bytes);
  };
  const onSocket = (socket: Socket): void => {
    let unread = '';
    socket.setNoDelay().setDefaultEncoding('latin1');
    // Clients hang up on bad replies.
    socket.on('error', () => {});
    socket.on('data', (chunk: Buffer) => {
      const heads = (unread + chunk.toString('latin1')).split('\r\n\r\n');
      unread = heads.pop() ?? '';
      for (const head of heads) void answer(socket, `${head}\r\n\r\n`);
    });
  };
  const server = options.tls
    ? tls.createServer(tlsOptions(options.tls), onSocket)
    : net.createServer(onSocket);
  return Object.assign(await listen(server, options), { requests });
}
