import type { Socket } from 'node:net';
import { type Address, authorityOf } from '../connection/tcp.js';
import type { Route } from '../connection/types.js';
import { HttpError } from '../errors.js';
import { HeadReader, type ParsedHead } from '../message/response-head.js';
import { loginRefused, tunnelFailed } from './proxy-server.js';

/** Turns a connection to an HTTP proxy into one to `target`, for a protocol in which the client speaks first. */
export async function requestTunnel(socket: Socket, route: Route, target: Address): Promise<void> {
  const { proxy, authorization } = route;
  if (/[\0\r\n]/.test(authorization ?? '')) {
    throw new HttpError('BAD_REQUEST', 'the request cannot be sent: invalid Proxy-Authorization header');
  }
  const authority = authorityOf(target);
  const login = authorization ? `Proxy-Authorization: ${authorization}\r\n` : '';
  socket.write(`CONNECT ${authority} HTTP/1.1\r\nHost: ${authority}\r\n${login}\r\n`, 'latin1');
  const { status, statusText } = await readHead(socket).catch((error: Error) => {
    throw tunnelFailed(proxy, target, error.message);
  });
  if (status === 407 || status === 401) throw loginRefused(proxy, authorization !== undefined);
  if (status >= 300) throw tunnelFailed(proxy, target, `${status} ${statusText.slice(0, 80)}`.trim());
}

function readHead(socket: Socket): Promise<ParsedHead> {
  const reader = new HeadReader();
  return new Promise((resolve, reject) => {
    const onData = (chunk: Buffer): void => {
      try {
        const whole = reader.push(chunk);
        if (!whole) return;
        socket.off('data', onData);
        resolve(whole.head);
      } catch (error) {
        reject(error);
      }
    };
    socket.on('data', onData).once('close', () => reject(new Error('it closed the connection')));
  });
}
