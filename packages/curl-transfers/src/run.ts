import { appendFileSync, existsSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { HttpClient } from '@nget/http-core';
import { type CookieStore, openCookies, type Surroundings } from '@nget/stores';
import { messageOf, writeFailure } from '@nget/stores/internal';
import { CurlError, EXIT, failingWith } from './errors.js';
import { type Expansion, expand } from './globs.js';
import { type Message, messageFor } from './message.js';
import { Output } from './outputs.js';
import { Files } from './pieces.js';
import { clientSettings } from './settings.js';
import { perform, type Session } from './transfer.js';
import type { CurlHooks, CurlOptions } from './types.js';
import { urlOf } from './urls.js';
import { checkFormat, type Facts, writeOut } from './write-out.js';

function checkOptions(options: CurlOptions): void {
  const { data, form, uploadFile, head, get, continueAt, range } = options;
  const methods = [data && !get, form, uploadFile, head].filter(Boolean);
  const faults: [unknown, string][] = [
    [!options.url?.length, 'no URL specified'],
    [methods.length > 1 || (data && form), 'only one of -d, -F, -T and -I can choose the request method'],
    [options.fail && options.failWithBody, '--fail and --fail-with-body cannot be combined'],
    [continueAt && !/^(-|\d+)$/.test(continueAt), 'option -C: expected - or a number of bytes'],
    [continueAt && options.remoteHeaderName, '--continue-at and --remote-header-name cannot be combined'],
    [continueAt && range, '--continue-at and --range cannot be combined'],
    [continueAt && (uploadFile || options.include), '--continue-at is not supported with -T or -i'],
    [range && methods.length > 0 && !head, '--range is not supported with -d, -F or -T'],
    [range && !/^[\d,-]+$/.test(range), 'option -r: expected a range of bytes, such as 0-499'],
    [options.output?.some(({ kind, text }) => kind === 'file' && !text), 'option -o: the name is empty'],
  ];
  const fault = faults.find(([holds]) => holds);
  if (fault) throw new CurlError(EXIT.usage, fault[1]);
}

/** As in curl, cookies are kept only if a file is named, and one that is missing counts as empty. */
async function cookiesFor(
  { cookie = [], cookieJar }: CurlOptions,
  around: Surroundings,
): Promise<CookieStore | undefined> {
  const named = cookie.filter((text) => !text.includes('='));
  if (named.length === 0 && !cookieJar) return undefined;
  const load = named.filter((path) => path === '-' || (path && existsSync(resolve(around.cwd ?? '', path))));
  const save = cookieJar ? [{ path: cookieJar, keepSession: true }] : [];
  return failingWith(EXIT.read, () => openCookies({ load, save }, around));
}

function dumperFor({ dumpHeader: name }: CurlOptions, hooks: CurlHooks): Session['dump'] {
  if (!name) return () => {};
  // Opened anew by name, these would write over what the stream has written to a file.
  if (name === '-' || name === '/dev/stdout') return (head) => void hooks.stdout.write(head);
  if (name === '/dev/stderr') return (head) => void hooks.stderr?.write(head);
  const write = (how: typeof appendFileSync, bytes: Buffer): void => {
    try {
      how(resolve(hooks.cwd, name), bytes);
    } catch (error) {
      throw new CurlError(EXIT.write, writeFailure(name, error).message);
    }
  };
  write(writeFileSync, Buffer.alloc(0));
  return (head) => write(appendFileSync, head);
}

/** Each URL with its place among those given, and the file to upload to it. */
function* targetsOf(options: CurlOptions): Generator<Expansion & { number: number; upload?: string }> {
  const { url = [], uploadFile = [], globoff } = options;
  for (const [number, pattern] of url.entries()) {
    for (const { text: upload } of expand(uploadFile[number] ?? '', globoff))
      for (const each of expand(pattern, globoff)) yield { ...each, number, upload: upload || undefined };
  }
}

async function transferAll(session: Session, { body, query }: Message, format: string): Promise<number> {
  const { options, hooks } = session;
  let status = 0;
  for (const { text, values, number, upload } of targetsOf(options)) {
    const facts: Facts = {
      typed: text,
      number,
      received: 0,
      retries: 0,
      startedAt: performance.now(),
      endedAt: 0,
    };
    const files = new Files(hooks);
    try {
      const url = urlOf(text, query, upload);
      const asked = options.output?.[number];
      const output = new Output(asked, url, values, options, hooks.cwd);
      const own = upload ? await files.open(upload) : body;
      await perform({ url, output, body: own, uploads: Boolean(upload), byDefault: !asked }, session, facts);
    } catch (error) {
      facts.failure = error instanceof CurlError ? error : new CurlError(EXIT.write, messageOf(error));
    } finally {
      await files.close();
    }
    if (hooks.signal?.aborted) return EXIT.interrupted;
    facts.endedAt = performance.now();
    status = facts.failure?.status ?? 0;
    if (facts.failure) hooks.onEvent?.({ type: 'failure', status, message: facts.failure.message });
    const { stdout, stderr } = writeOut(format, facts);
    if (stdout.length > 0) hooks.stdout.write(stdout);
    if (stderr.length > 0) hooks.stderr?.write(stderr);
    if (status && options.failEarly) break;
  }
  return status;
}

/**
 * Makes the transfers one after another, and resolves to curl's exit status, which is that of the last.
 * Rejects with a CurlError if the options cannot be used.
 */
export async function runTransfers(options: CurlOptions, hooks: CurlHooks): Promise<number> {
  checkOptions(options);
  const warn = (message: string): void => hooks.onEvent?.({ type: 'notice', message });
  if ((options.output?.length ?? 0) > (options.url?.length ?? 0)) warn('Got more output options than URLs');
  // Inherited rather than copied: to read `stdin` may be to open it.
  const around: Surroundings = Object.assign(Object.create(hooks), { onNotice: warn });
  const files = new Files(hooks);
  let source: HttpClient | undefined;
  try {
    const { writeOut: given = '' } = options;
    const format = given.startsWith('@')
      ? String(await files.read(given.slice(1))).replace(/[\r\n]/g, '')
      : given;
    checkFormat(format);
    const message = await failingWith(EXIT.usage, () => messageFor(options, files, warn));
    const http = await failingWith(EXIT.proxyName, () =>
      clientSettings(options, message.headers, hooks, around),
    );
    const cookies = await cookiesFor(options, around);
    const dump = dumperFor(options, hooks);
    source = new HttpClient(http);
    try {
      return await transferAll({ options, hooks, http, source, cookies, dump, warn }, message, format);
    } finally {
      await cookies?.save().catch((error: unknown) => warn(messageOf(error)));
    }
  } finally {
    source?.close();
    await files.close();
  }
}
