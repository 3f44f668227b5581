import type { IncomingMessage, ServerResponse } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { BOOTSTRAP, TICK, TICK_MS, WITHOUT_WORKER } from '../browser/bootstrap.js';
import { GUARD_PATH, guardScript } from '../browser/guard.js';
import { isMarkup, preparePage } from '../browser/page.js';
import { WORKER, WORKER_PATH } from '../browser/worker.js';
import { reasonOf } from '../errors.js';
import { find, findShell, type Wanted } from '../lookup.js';
import { bodyOf, bytesOf, type Capture, NO_ORIGIN, type Recording } from '../recording.js';
import type { ReplayEvent } from '../types.js';
import { FROM, type Origins } from './origins.js';
import { sendBody, sendText } from './send.js';

/** What the sites of one replay share. */
export interface Shared {
  recording: Recording;
  origins: Origins;
  report(event: ReplayEvent): void;
}

/** Who asks, and for what. */
interface Asker {
  /** The service worker passed the request on. */
  behindWorker: boolean;
  /** A browser will show the answer in a tab or a frame. */
  navigates: boolean;
  wanted: Wanted;
}

function askerOf({ headers }: IncomingMessage, url: URL): Asker {
  const passed = headers['x-nget-mode'];
  const navigates = (passed ?? headers['sec-fetch-mode']) === 'navigate';
  const isBrowser = headers['sec-fetch-dest'] !== undefined;
  const isPayload = !navigates && (headers.rsc !== undefined || url.searchParams.has('_rsc'));
  const isPage = navigates || !isBrowser || headers.accept?.includes('text/html');
  return {
    behindWorker: passed !== undefined,
    navigates,
    wanted: isPayload ? 'payload' : isPage ? 'page' : 'any',
  };
}

/** Another name may be an attacker's, pointed at this machine so that their page can read the mirror. */
function isOwnHost({ headers, socket }: IncomingMessage): boolean {
  const [, port = '80'] = /^(?:127\.0\.0\.1|localhost)(?::(\d+))?$/i.exec(headers.host ?? '') ?? ['', ''];
  return port === String(socket.localPort);
}

async function isWorkerRefused(request: IncomingMessage): Promise<boolean> {
  if (request.method !== 'POST' || request.headers['content-length'] !== String(WITHOUT_WORKER.length + 1))
    return false;
  let text = '';
  for await (const chunk of request) text += chunk;
  return text === `${WITHOUT_WORKER}=`;
}

/** Answers the requests to the port of one recorded origin. */
export class Site {
  readonly #origin: string;
  readonly #start: URL;
  readonly #shared: Shared;

  constructor(start: URL, shared: Shared) {
    this.#origin = start.origin;
    this.#start = start;
    this.#shared = shared;
  }

  async handle(request: IncomingMessage, response: ServerResponse): Promise<void> {
    try {
      await this.#answer(request, response);
    } catch (error) {
      // Browsers drop the media that they have seen enough of.
      if ((error as NodeJS.ErrnoException).code === 'ERR_STREAM_PREMATURE_CLOSE') return;
      const message = `cannot serve ${request.url}: ${reasonOf(error)}`;
      this.#shared.report({ type: 'notice', message });
      if (response.headersSent) response.destroy();
      else sendText(response, 500, `${message}\n`);
    }
  }

  async #answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const { origins } = this.#shared;
    const { url: target = '', method = 'GET', headers } = request;
    if (!isOwnHost(request))
      return sendText(response, 403, 'This mirror answers only as 127.0.0.1 or localhost.\n');
    const url = target.startsWith('/') ? origins.recordedUrl(target, this.#origin) : undefined;
    if (!url) return sendText(response, 400, 'This is not a path of the mirror.\n');
    response.setHeader('x-nget-replay', '1');
    // The next mirror on this port may have the same paths.
    response.setHeader('cache-control', 'no-store');
    response.setHeader('x-dns-prefetch-control', 'off');
    response.setHeader('content-security-policy', origins.policy(false));
    const script = (text: string): void => sendText(response, 200, text, 'text/javascript');
    if (target === WORKER_PATH) {
      response.setHeader('service-worker-allowed', '/');
      return script(WORKER);
    }
    if (headers['service-worker'])
      return sendText(response, 403, "A site's own service worker is not run.\n");
    if (target === GUARD_PATH) return script(guardScript(this.#origin, origins.locals));
    if (target.startsWith(`${TICK}?`)) return script(await sleep(TICK_MS, 'tick()'));

    const asker = askerOf(request, url);
    if (asker.behindWorker) response.setHeader('content-security-policy', origins.policy(true));
    const opensTab = asker.navigates && !asker.behindWorker && headers['sec-fetch-dest'] === 'document';
    if (opensTab && method === 'GET') return sendText(response, 200, BOOTSTRAP, 'text/html');
    const reads = method === 'GET' || method === 'HEAD' || (opensTab && (await isWorkerRefused(request)));
    if (!reads) return this.#miss(response, method, url);
    const capture = await this.#find(url, asker);
    if (capture?.location) return this.#redirect(response, capture.status, new URL(capture.location), asker);
    let body = await capture?.open();
    if (!capture || !body) {
      if (url.href === `${this.#origin}/` && url.pathname !== this.#start.pathname)
        return this.#redirect(response, 302, this.#start, asker);
      // A browser asks for it unbidden.
      if (target === '/favicon.ico' && headers['sec-fetch-dest']) return void response.writeHead(204).end();
      return this.#miss(response, 'GET', url);
    }
    let { type } = capture;
    if (asker.navigates && isMarkup(type, body.size)) {
      const localUrl = (each: URL): string => origins.localUrl(each, this.#origin);
      const page = preparePage(await bytesOf(body), type, url, localUrl);
      [body, type] = [bodyOf(page.bytes), page.type];
    }
    await sendBody(response, capture.status, type, body);
  }

  async #find(url: URL, { wanted }: Asker): Promise<Capture | undefined> {
    const { recording } = this.#shared;
    const found = find(recording, url, wanted);
    return found || wanted !== 'page' || url.pathname === '/' ? found : findShell(recording, url);
  }

  #redirect(response: ServerResponse, status: number, to: URL, { behindWorker, navigates }: Asker): void {
    const local = this.#shared.origins.localUrl(to, this.#origin);
    if (!behindWorker) return void response.writeHead(status, { location: local }).end();
    // A worker cannot read a redirect. What a page embeds keeps its own host, against which its links resolve.
    const staysLocal = navigates || (to.origin === this.#origin && !response.req.url?.startsWith(FROM));
    response.writeHead(200, { 'x-nget-location': staysLocal ? local : to.href }).end();
  }

  #miss(response: ServerResponse, method: string, url: URL): void {
    const shown = (url.origin === NO_ORIGIN ? '' : url.origin) + url.pathname + url.search;
    this.#shared.report({ type: 'missing', method, url: shown });
    if (method !== 'GET') response.setHeader('allow', 'GET, HEAD');
    sendText(
      response,
      method === 'GET' ? 404 : 405,
      `Not in this mirror: ${method === 'GET' ? '' : `${method} `}${shown}\n`,
    );
  }
}
