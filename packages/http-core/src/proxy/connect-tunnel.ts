import type { Socket } from 'node:net';
import { SKIP_MS } from '../auth/skip-body.js';
import { type Address, authorityOf } from '../connection/tcp.js';
import type { Route } from '../connection/types.js';
import { HttpError } from '../errors.js';
import { ChunkedBody } from '../http1/chunked-body.js';
import { framingOf, staysOpen } from '../message/framing.js';
import { HeadReader, type ParsedHead } from '../message/response-head.js';
import type { Credentials } from '../types.js';
import { tunnelFailed } from './proxy-server.js';

/** How to reach the proxy. */
export interface Way {
  connect(): Promise<Socket>;
  /** Waits within the time limit, and closes the socket on a failure. */
  wait(socket: Socket, reply: Promise<unknown>): Promise<void>;
}

interface Reply {
  head: ParsedHead;
  /** Resolves at the end of a refusal, with whether the connection can take another request. */
  reusable: Promise<boolean>;
}

const asksForLogin = ({ status }: ParsedHead): boolean => status === 407 || status === 401;

/** A connection to `target` through an HTTP proxy, for a protocol in which the client speaks first. */
export async function openTunnel(way: Way, { proxy, login }: Route, target: Address): Promise<Socket> {
  const authority = authorityOf(target);
  let socket = await way.connect();

  async function ask(authorization: string | undefined): Promise<Reply> {
    if (/[\0\r\n]/.test(authorization ?? '')) {
      throw new HttpError('BAD_REQUEST', 'the request cannot be sent: invalid Proxy-Authorization header');
    }
    const field = authorization ? `Proxy-Authorization: ${authorization}\r\n` : '';
    socket.write(`CONNECT ${authority} HTTP/1.1\r\nHost: ${authority}\r\n${field}\r\n`, 'latin1');
    const reply = readReply(socket).catch((error: Error) => {
      throw tunnelFailed(proxy, target, error.message);
    });
    await way.wait(socket, reply);
    return reply;
  }

  async function askByNtlm(credentials: Credentials): Promise<Reply> {
    const { ntlmAnswer, ntlmInterrupted, ntlmOpening } = await import('../auth/ntlm.js');
    const reply = await ask(ntlmOpening());
    const answer =
      asksForLogin(reply.head) && ntlmAnswer(credentials, reply.head.headers.get('proxy-authenticate'));
    if (!answer) return reply;
    await way.wait(socket, reply.reusable);
    if (!(await reply.reusable)) throw ntlmInterrupted();
    return ask(answer);
  }

  try {
    let attempt = login.first('CONNECT', authority);
    for (let reused = false; ; ) {
      const { ntlm, authorization } = attempt;
      const reply: Reply | undefined = await (ntlm ? askByNtlm(ntlm) : ask(authorization)).catch(
        (error: unknown) => {
          // A proxy may hang up after a refusal without having said so.
          if (reused && error instanceof HttpError && error.code === 'PROXY_FAILED') return undefined;
          throw error;
        },
      );
      if (reply && !asksForLogin(reply.head)) {
        const { status, statusText } = reply.head;
        if (status < 300) return socket;
        throw tunnelFailed(proxy, target, `${status} ${statusText.slice(0, 80)}`.trim());
      }
      if (reply) attempt = await login.next(attempt, reply.head, 'CONNECT', authority);
      const timer = setTimeout(() => socket.destroy(), SKIP_MS);
      reused = (await reply?.reusable) === true;
      clearTimeout(timer);
      if (reused) continue;
      socket.destroy();
      socket = await way.connect();
    }
  } catch (error) {
    socket.destroy();
    throw error;
  }
}

function readReply(socket: Socket): Promise<Reply> {
  const reader = new HeadReader();
  return new Promise((resolve, reject) => {
    const onClose = (): void => reject(new Error('it closed the connection'));
    const onData = (chunk: Buffer): void => {
      try {
        const whole = reader.push(chunk);
        if (!whole) return;
        socket.off('data', onData).off('close', onClose);
        const { head, bodyStart } = whole;
        const skipped = asksForLogin(head) && skipRefusal(socket, head, chunk.subarray(bodyStart));
        resolve({ head, reusable: Promise.resolve(skipped).catch(() => false) });
      } catch (error) {
        reject(error);
      }
    };
    if (socket.destroyed) onClose();
    else socket.on('data', onData).once('close', onClose);
  });
}

/** Reads the rest of a refusal, of which `start` came with the head. */
function skipRefusal(socket: Socket, head: ParsedHead, start: Buffer): Promise<boolean> {
  return new Promise((resolve) => {
    const framing = framingOf(head, 'GET');
    const chunks = framing === 'chunked' ? new ChunkedBody() : undefined;
    let left = typeof framing === 'number' ? framing : 0;
    const end = (reusable: boolean): void => {
      socket.off('data', onData).off('close', onClose);
      resolve(reusable);
    };
    const onClose = (): void => end(false);
    const onData = (chunk: Buffer): void => {
      try {
        left -= chunk.length - (chunks?.push(chunk, () => {}) ?? 0);
        if (chunks ? chunks.ended : left <= 0) end(left === 0);
      } catch {
        end(false);
      }
    };
    if (!staysOpen(head, framing) && !/keep-alive/i.test(head.headers.get('proxy-connection') ?? ''))
      return end(false);
    if (framing === 'close') return end(false);
    socket.on('data', onData).once('close', onClose);
    onData(start);
  });
}
