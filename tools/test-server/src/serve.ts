import http, { type IncomingMessage, type ServerResponse } from 'node:http';
import http2 from 'node:http2';
import https from 'node:https';
import { file } from './file.js';
import type { Handler, RecordedRequest } from './handler.js';
import { type Listener, listen, type ServeOptions, tlsOptions } from './listen.js';

/**
 * By path with query, or else by path alone, as sent. Text or bytes stand for `file(bytes)`.
 * Other paths get 404. A route may be changed while the server runs.
 */
export type Routes = Record<string, Handler | string | Buffer>;

export interface TestServer extends Listener {
  readonly requests: RecordedRequest[];
}

function recorder(routes: Routes | Handler, requests: RecordedRequest[]): http.RequestListener {
  return (request: IncomingMessage, response: ServerResponse): void => {
    const { method = '', url = '', headers, rawHeaders } = request;
    const time = performance.now();
    const chunks: Buffer[] = [];
    request.on('data', (chunk: Buffer) => chunks.push(chunk));
    request.on('end', () => {
      const recorded = { method, url, headers, rawHeaders, body: Buffer.concat(chunks), time };
      requests.push(recorded);
      (typeof routes === 'function' ? routes : route(routes, url))(request, response, recorded);
    });
  };
}

export async function serve(routes: Routes | Handler, options: ServeOptions = {}): Promise<TestServer> {
  const requests: RecordedRequest[] = [];
  const onRequest = recorder(routes, requests);
  const settings = { keepAliveTimeout: 60_000, maxHeaderSize: 1024 * 1024 };
  const server = options.tls
    ? https.createServer({ ...settings, ...tlsOptions(options.tls) }, onRequest)
    : http.createServer(settings, onRequest);
  return Object.assign(await listen(server, options), { requests });
}

/** HTTP/2 alone, over TLS. Handlers get Node's compatibility objects: `response.stream` is the stream. */
export async function serveHttp2(routes: Routes | Handler, { tls }: ServeOptions = {}): Promise<TestServer> {
  const requests: RecordedRequest[] = [];
  const server = http2
    .createSecureServer(tlsOptions(tls || true))
    .on('request', recorder(routes, requests) as () => void);
  return Object.assign(await listen(server, { tls: true }), { requests });
}

function route(routes: Routes, url: string): Handler {
  const found = routes[url] ?? routes[url.replace(/\?.*/s, '')];
  if (found === undefined) return (_request, response) => response.writeHead(404).end('not found');
  return typeof found === 'function' ? found : file(found);
}

export function redirect(location: string, status: number = 302): Handler {
  return (_request, response) => response.writeHead(status, { location, 'content-length': 0 }).end();
}
