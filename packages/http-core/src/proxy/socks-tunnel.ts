import { isIP, type Socket } from 'node:net';
import { SocksClient } from 'socks';
import { type Address, authorityOf, type Tcp } from '../connection/tcp.js';
import { blameProxy, loginRefused, type ProxyServer, tunnelFailed } from './proxy-server.js';

/** SOCKS 5 counts the bytes of a name or a password in one byte. */
const MAX_FIELD_BYTES = 255;
/** The library insists on a limit, and holds on to the socket for that long. */
const FALLBACK_LIMIT_MS = 900_000;

/** A plain socket to `target` through a SOCKS proxy, for any protocol. Listen to it at once: it is flowing. */
export async function openSocksTunnel(
  tcp: Tcp,
  proxy: ProxyServer,
  target: Address,
  signal?: AbortSignal,
): Promise<Socket> {
  const { user = '', password = '' } = proxy.credentials ?? {};
  const host = await destinationOf(tcp, proxy, target, signal);
  if ([host, user, password].some((field) => Buffer.byteLength(field) > MAX_FIELD_BYTES)) {
    throw tunnelFailed(proxy, target, 'SOCKS allows 255 bytes for a host, a user or a password');
  }
  const socket = await tcp.connect(proxy, { signal }).catch(blameProxy);
  const handshake = SocksClient.createConnection({
    command: 'connect',
    existing_socket: socket,
    proxy: { host: proxy.host, port: proxy.port, type: proxy.socks?.version ?? 5, userId: user, password },
    destination: { host, port: target.port },
    timeout: Math.min((tcp.replyMs || FALLBACK_LIMIT_MS) + 1000, 2 ** 31 - 1),
  }).catch(({ message }: Error) => {
    // The library's error holds the password, so it is not kept as the cause.
    if (/authentication|RejectedIdent/i.test(message))
      throw loginRefused(proxy, proxy.credentials !== undefined);
    throw tunnelFailed(proxy, target, message);
  });
  await tcp.awaitReply(socket, handshake, `waiting for the proxy ${authorityOf(proxy)}`, signal);
  return socket;
}

async function destinationOf(
  tcp: Tcp,
  proxy: ProxyServer,
  target: Address,
  signal?: AbortSignal,
): Promise<string> {
  if (proxy.socks?.remoteDns && !isIP(target.host)) return target.host;
  const addresses = await tcp.resolve(target.host, signal, target.port);
  // Only one address can be asked for, and every proxy has IPv4.
  const chosen =
    addresses.find(({ family }) => family === 4) ?? (proxy.socks?.version === 5 ? addresses[0] : undefined);
  if (!chosen) throw tunnelFailed(proxy, target, 'SOCKS 4 cannot reach an IPv6 address');
  return chosen.address;
}
