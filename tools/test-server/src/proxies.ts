import { once } from 'node:events';
import http, { type IncomingMessage, type ServerResponse } from 'node:http';
import https from 'node:https';
import net, { type Socket } from 'node:net';
import type { RecordedRequest } from './handler.js';
import { type Listener, listen, type ServeOptions, tlsOptions } from './listen.js';

export interface ProxyOptions {
  /** The login to demand. SOCKS 4 has only the user. */
  credentials?: { user: string; password: string };
}

export interface HttpProxy extends Listener {
  /** `url` is an absolute URL, or the `host:port` of a CONNECT. Refused requests are listed too. */
  readonly requests: Pick<RecordedRequest, 'method' | 'url' | 'headers'>[];
}

export interface SocksRequest {
  version: number;
  /** A name or an address, as it was asked for. */
  host: string;
  port: number;
  user?: string;
  password?: string;
}

/** Its URL is, for example, `socks5://127.0.0.1:${port}`. */
export interface SocksProxy extends Listener {
  readonly requests: SocksRequest[];
}

/** Names under `.test` stand for 127.0.0.1, so that only the proxy can resolve them. Other hosts are refused. */
async function connectToLoopback(host: string, port: number): Promise<Socket | undefined> {
  if (!/^(127\.0\.0\.1|localhost|.+\.test)$/.test(host)) return undefined;
  const socket = net.connect(port, '127.0.0.1').on('error', () => {});
  return once(socket, 'connect').then(
    () => socket,
    () => undefined,
  );
}

function splice(client: Socket, upstream: Socket): void {
  client.pipe(upstream).pipe(client);
  client.on('close', () => upstream.destroy());
  upstream.on('error', () => client.destroy());
  if (client.destroyed) upstream.destroy();
}

/** Forwards absolute-form requests and tunnels CONNECT. */
export async function serveHttpProxy(options: ProxyOptions & ServeOptions = {}): Promise<HttpProxy> {
  const requests: HttpProxy['requests'] = [];
  const { credentials } = options;
  const login = credentials && Buffer.from(`${credentials.user}:${credentials.password}`).toString('base64');
  /** The socket to the server, or the status of a refusal. */
  const admit = async ({ method = '', url = '', headers }: IncomingMessage): Promise<Socket | number> => {
    requests.push({ method, url, headers });
    if (login && headers['proxy-authorization'] !== `Basic ${login}`) return 407;
    const target = method === 'CONNECT' ? `http://${url}` : url;
    if (!URL.canParse(target)) return 400;
    const { hostname, port } = new URL(target);
    return (await connectToLoopback(hostname, Number(port || 80))) ?? 502;
  };
  const server = options.tls ? https.createServer(tlsOptions(options.tls)) : http.createServer();
  server.on('request', async (request: IncomingMessage, response: ServerResponse): Promise<unknown> => {
    const upstream = await admit(request);
    if (typeof upstream === 'number') return response.writeHead(upstream).end();
    const { pathname, search } = new URL(request.url ?? '');
    const { 'proxy-authorization': _login, ...headers } = request.headers;
    const onward = { method: request.method, path: pathname + search, headers };
    const forwarded = http.request({ ...onward, createConnection: () => upstream }, (reply) => {
      reply.on('error', () => response.destroy());
      reply.pipe(response.writeHead(reply.statusCode ?? 502, reply.rawHeaders));
    });
    response.on('close', () => upstream.destroy());
    return request.pipe(forwarded.on('error', () => response.destroy()));
  });
  server.on('connect', async (request: IncomingMessage, client: Socket): Promise<unknown> => {
    client.on('error', () => {});
    const upstream = await admit(request);
    if (typeof upstream === 'number') return client.end(`HTTP/1.1 ${upstream} Refused\r\n\r\n`);
    client.write('HTTP/1.1 200 Connected\r\n\r\n');
    return splice(client, upstream);
  });
  return Object.assign(await listen(server, options), { requests });
}

async function take(socket: Socket, length: number): Promise<Buffer> {
  for (;;) {
    const bytes: Buffer | null = length === 0 ? Buffer.alloc(0) : socket.read(length);
    if (bytes) return bytes;
    await once(socket, 'readable');
  }
}

async function takeByte(socket: Socket): Promise<number> {
  return (await take(socket, 1)).readUInt8();
}

async function takeCounted(socket: Socket): Promise<Buffer> {
  return take(socket, await takeByte(socket));
}

async function takeUntilZero(socket: Socket): Promise<string> {
  const bytes: number[] = [];
  for (let byte = await takeByte(socket); byte !== 0; byte = await takeByte(socket)) bytes.push(byte);
  return Buffer.from(bytes).toString();
}

async function readSocks4(client: Socket): Promise<SocksRequest> {
  const head = await take(client, 7);
  const user = await takeUntilZero(client);
  const address = head.subarray(3).join('.');
  const host = address.startsWith('0.0.0.') ? await takeUntilZero(client) : address;
  return { version: 4, host, port: head.readUInt16BE(1), ...(user && { user }) };
}

async function readSocks5(client: Socket, { credentials }: ProxyOptions): Promise<SocksRequest | undefined> {
  const method = credentials ? 2 : 0;
  const offered = (await takeCounted(client)).includes(method);
  client.write(Buffer.from([5, offered ? method : 0xff]));
  if (!offered) return undefined;
  if (credentials) {
    await takeByte(client);
    const user = String(await takeCounted(client));
    const accepted = String(await takeCounted(client)) === credentials.password && user === credentials.user;
    client.write(Buffer.from([1, accepted ? 0 : 1]));
    if (!accepted) return undefined;
  }
  const type = (await take(client, 4))[3];
  let host: string;
  if (type === 1) host = (await take(client, 4)).join('.');
  else if (type === 3) host = String(await takeCounted(client));
  else host = (await take(client, 16)).toString('hex').replace(/.{4}(?!$)/g, '$&:');
  return { version: 5, host, port: (await take(client, 2)).readUInt16BE(), ...credentials };
}

/** Speaks SOCKS 4, 4a and 5 on one port. */
export async function serveSocks(options: ProxyOptions = {}): Promise<SocksProxy> {
  const requests: SocksRequest[] = [];
  const answer = async (client: Socket): Promise<unknown> => {
    const old = (await takeByte(client)) === 4;
    const asked = old ? await readSocks4(client) : await readSocks5(client, options);
    if (!asked) return client.end();
    requests.push(asked);
    const reply = (code: number): Buffer =>
      Buffer.from(old ? [0, code, 0, 0, 0, 0, 0, 0] : [5, code, 0, 1, 0, 0, 0, 0, 0, 0]);
    if (options.credentials && asked.user !== options.credentials.user) return client.end(reply(0x5d));
    const upstream = await connectToLoopback(asked.host, asked.port);
    if (!upstream) return client.end(reply(old ? 0x5b : 5));
    client.write(reply(old ? 0x5a : 0));
    return splice(client, upstream);
  };
  const server = net.createServer((client: Socket): void => {
    answer(client.on('error', () => {})).catch(() => client.destroy());
  });
  return Object.assign(await listen(server, {}), { requests });
}
