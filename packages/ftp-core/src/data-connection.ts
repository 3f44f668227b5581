import { once } from 'node:events';
import { type AddressInfo, createServer, isIPv4, type Socket } from 'node:net';
import { HttpError } from '@nget/http-core';
import { type Reply, refusal } from './control.js';
import type { Session } from './session.js';

/** Called with the socket as soon as there is one, since it may be flowing. */
type OnSocket = (socket: Socket) => void;

/** After no answer the session is lost, since a late one would pass for that to PASV. The next try does without. */
async function askEpsv({ control, context, url }: Session): Promise<Reply> {
  try {
    return await control.ask('EPSV');
  } catch (error) {
    const { code } = error as HttpError;
    if (code === 'TIMEOUT' || code === 'CONNECTION_LOST') context.deafToEpsv.add(url.host);
    throw error;
  }
}

async function passivePort(session: Session): Promise<number> {
  const { control, lacks, context, url } = session;
  if (!lacks.has('EPSV') && !context.deafToEpsv.has(url.host)) {
    const { code, message } = await askEpsv(session);
    const port = Number(/\((.)\1\1(\d{1,5})\1\)/.exec(message)?.[2]);
    if (code === 229 && port > 0 && port < 65536) return port;
    lacks.add('EPSV');
  }
  const reply = await control.ask('PASV');
  const [, high, low] = /(?:\d{1,3}, ?){4}(\d{1,3}), ?(\d{1,3})/.exec(reply.message) ?? [];
  const port = Number(high) * 256 + Number(low);
  if (reply.code === 227 && port > 0 && port < 65536) return port;
  // The silence may have been chance, on a server that has only EPSV, as over IPv6.
  if (context.deafToEpsv.delete(url.host)) return passivePort(session);
  throw refusal(reply, 'the server gave no port for passive mode');
}

/** The address in a PASV reply is passed over: it is wrong behind NAT, and could name any other host. */
export async function connectPassively(session: Session): Promise<Socket> {
  const { url, context, control, lacks, signal } = session;
  const direct = (await context.transport.proxyKind(url)) === undefined;
  const host = (direct && control.socket.remoteAddress) || session.host;
  const port = await passivePort(session);
  try {
    return await context.transport.connect(url, { host, port }, signal);
  } catch (error) {
    // Some firewalls open a port only for a PASV that they have seen.
    if (lacks.has('EPSV') || signal.aborted) throw error;
    // If it was PASV that led nowhere, EPSV gets another chance on the next try.
    if (context.deafToEpsv.delete(url.host)) throw error;
    lacks.add('EPSV');
    return connectPassively(session);
  }
}

/** The socket comes later, unless `done` comes first. */
export async function listenActively(session: Session, onSocket: OnSocket, done: AbortSignal): Promise<void> {
  const { url, context, control } = session;
  if (await context.transport.proxyKind(url)) {
    throw new HttpError('PROXY_FAILED', 'active FTP cannot pass a proxy');
  }
  const { localAddress = '', remoteAddress } = control.socket;
  const server = createServer((socket: Socket) => {
    if (socket.remoteAddress !== remoteAddress) return void socket.destroy();
    server.close();
    onSocket(socket);
  });
  try {
    await once(server.listen({ port: 0, host: localAddress, signal: done }), 'listening', { signal: done });
  } catch (error) {
    throw new HttpError('CONNECTION_FAILED', `cannot listen on ${localAddress} for active FTP`, error);
  }
  const { port } = server.address() as AddressInfo;
  await control.demand(
    isIPv4(localAddress)
      ? `PORT ${localAddress.replaceAll('.', ',')},${port >> 8},${port & 255}`
      : `EPRT |2|${localAddress}|${port}|`,
  );
}
