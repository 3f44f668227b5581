import type { DownloaderSettings } from '@nget/downloader';
import type { Header } from '@nget/http-core';
import type { Body, BodyOptions } from '@nget/post-data-template';
import type { RunContext } from '../context.js';
import { InputError } from '../input-error.js';
import { dialectOf } from '../options/dialects/index.js';
import type { Options } from '../options/table.js';
import { checkStdinReaders } from './stdin.js';

const isContentType = ([name]: Header): boolean => name.toLowerCase() === 'content-type';

/** The body that the options ask for, if any. The caller closes it. */
export async function openBody(
  options: Options,
  { http }: DownloaderSettings,
  context: RunContext,
): Promise<Body | undefined> {
  const postData = options.postData ?? options.bodyData;
  const postFile = options.postFile ?? options.bodyFile ?? '';
  const isPost = (options.postData ?? options.postFile) !== undefined;
  const literal = !isPost || !dialectOf(options).tokens;
  if (postData === undefined && !postFile) return undefined;
  const { BodyError, bodyOfBytes, bodyOfFile, bodyOfTemplate } = await import('@nget/post-data-template');
  const flag = `--${isPost ? 'post' : 'body'}-${postData === undefined ? 'file' : 'data'}`;
  const settings: BodyOptions = {
    type:
      http?.headers?.findLast(isContentType)?.[1] ??
      (literal ? 'application/x-www-form-urlencoded' : undefined),
    cwd: context.cwd,
    tempDir: context.env.TMPDIR || undefined,
    signal: context.signal,
    stdin(): AsyncIterable<Uint8Array | string> {
      if (postData === undefined && context.postFile) return context.postFile;
      checkStdinReaders(options, context, flag);
      return context.stdin;
    },
  };
  if (literal && postData !== undefined) return bodyOfBytes(Buffer.from(postData), settings.type);
  try {
    return await (postData === undefined
      ? bodyOfFile(postFile, settings)
      : bodyOfTemplate(postData, settings));
  } catch (error) {
    if (!(error instanceof BodyError)) throw error;
    throw new InputError(error.code === 'FILE_IO' ? 'FILE_IO' : 'USAGE', `${flag}: ${error.message}`);
  }
}

/** `given` holds only what the user said. */
export function withBody(settings: DownloaderSettings, body: Body, given: Options): DownloaderSettings {
  // The body's type is the user's own, completed by a boundary where a form needs one.
  const headers = settings.http?.headers?.filter((header: Header) => !isContentType(header));
  const method = given.method || given.head ? settings.method : 'POST';
  return { ...settings, method, body, http: { ...settings.http, headers } };
}
