import { setTimeout as sleep } from 'node:timers/promises';
import type { DownloadEvent, DownloaderSettings, DownloadResult } from '@nget/downloader';
import { runJobs } from '@nget/downloader/internal';
import type { ClientSettings, CookieJar, RequestBody, ResponseHead, Source } from '@nget/http-core';
import { isFtp } from '@nget/http-core/internal';
import { CurlClient, statusFailure } from './client.js';
import { CurlError, EXIT, failureOf } from './errors.js';
import type { Output } from './outputs.js';
import { Retries } from './retry.js';
import { checkAuthorities, milliseconds } from './settings.js';
import type { CurlHooks, CurlOptions } from './types.js';
import { checkScheme } from './urls.js';
import type { Facts } from './write-out.js';

/** What the transfers of a run share. */
export interface Session {
  options: CurlOptions;
  hooks: CurlHooks;
  http: ClientSettings;
  source: Source;
  cookies: CookieJar | undefined;
  dump(head: Buffer): void;
  warn(message: string): void;
}

export interface Transfer {
  url: URL;
  output: Output;
  /** Whether no `-o` was given for it, not even `-o -`. */
  byDefault: boolean;
  body: RequestBody | undefined;
  uploads: boolean;
}

function checkUrl(url: URL, { body }: Transfer, { options, http }: Session): void {
  checkScheme(url, options.proto);
  checkAuthorities(url, http.tls);
  const { head, include, request, range, dumpHeader } = options;
  if (isFtp(url) && (body || head || include || request || range || dumpHeader))
    throw new CurlError(EXIT.usage, 'FTP is only for downloads: -T, -d, -F, -I, -i, -D, -X and -r need HTTP');
}

function settingsFor({ output, body, uploads }: Transfer, { options, http }: Session): DownloaderSettings {
  return {
    http,
    ftp: { auth: http.auth },
    method: options.head ? 'HEAD' : uploads ? 'PUT' : body ? 'POST' : 'GET',
    body,
    ...output.resuming,
    saveHeaders: (options.include || options.head) && output.name !== undefined,
    headerLineEnd: '\r\n',
    acceptAnyStatus: true,
    serverTimestamps: options.remoteTime === true,
    rateLimit: options.limitRate || undefined,
    retry: { tries: 1 },
    traceRequests: true,
  };
}

/** Fills in `facts`, and returns whether the response was passed over for another attempt. */
async function attempt(
  transfer: Transfer,
  session: Session,
  retries: Retries,
  facts: Facts,
): Promise<boolean> {
  const { url, output, uploads, byDefault } = transfer;
  const { options, hooks, cookies } = session;
  const { stdout, signal } = hooks;
  let passedOver = false;
  const client = new CurlClient(session.source, url, {
    options,
    uploads,
    toTerminal: byDefault && output.name === undefined && stdout.isTTY === true,
    willRetry(head: ResponseHead): boolean {
      passedOver = retries.passesOver(head);
      return passedOver;
    },
    checkUrl: (next) => checkUrl(next, transfer, session),
    onHead({ lines }: ResponseHead): void {
      const head = Buffer.from(`${lines.join('\r\n')}\r\n\r\n`, 'latin1');
      session.dump(head);
      if ((options.include || options.head) && output.name === undefined) stdout.write(head);
    },
  });
  Object.assign(facts, { client, startedAt: performance.now(), retries: retries.count });
  checkUrl(url, transfer, session);
  output.prepare();

  const limitMs = milliseconds(options.maxTime);
  const late = limitMs ? AbortSignal.timeout(limitMs) : undefined;
  let result: DownloadResult | undefined;
  const onEvent = (event: DownloadEvent): void => {
    if (event.type === 'finish') result = event.result;
    hooks.onEvent?.(event);
  };
  const job = { url, ...output.job, signal: late, allOrNothing: options.removeOnError };
  await runJobs([job], settingsFor(transfer, session), { client, cookies, stdout, signal, onEvent });

  const { status = 0, received = 0, error } = result ?? {};
  let failure = client.stop ?? output.refusal ?? (result && failureOf(result, client.head !== undefined));
  if (error?.code === 'ABORTED' && late?.aborted) {
    const message = `Operation timed out after ${limitMs} milliseconds with ${received} bytes received`;
    failure = new CurlError(EXIT.timeout, message);
  }
  if (!failure && status >= 400 && result?.outcome !== 'unchanged') {
    if (options.failWithBody) failure = statusFailure(status);
    else if (!output.isStream)
      session.warn(`${output.name} holds the server's error ${status}; -f would save nothing`);
  }
  Object.assign(facts, {
    status,
    received,
    filename: output.name,
    failure: failure?.status ? failure : undefined,
  });
  return passedOver;
}

/** Makes one transfer with its retries, and fills in `facts`. */
export async function perform(transfer: Transfer, session: Session, facts: Facts): Promise<void> {
  const { signal } = session.hooks;
  const retries = new Retries(session.options);
  for (;;) {
    const passedOver = await attempt(transfer, session, retries, facts);
    const { failure, client, received } = facts;
    // To start again would repeat in a pipe the bytes that it has already passed on.
    if (!failure || signal?.aborted || (received > 0 && transfer.output.isStream)) return;
    const { left } = retries;
    const delayMs = retries.after(failure, client?.head, passedOver);
    if (delayMs === undefined) return;
    session.warn(
      `${failure.message}. Will retry in ${Math.ceil(delayMs / 1000)} seconds. ${left} retries left.`,
    );
    await sleep(delayMs, undefined, { signal });
  }
}
