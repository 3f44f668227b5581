import type { Header } from '@nget/http-core';
import {
  type Body,
  BodyError,
  type BodyOptions,
  bodyOfBytes,
  bodyOfFile,
  bodyOfTemplate,
} from '@nget/post-data-template';
import { InputError } from '../input-error.js';
import { dialectOf } from '../options/dialects/index.js';
import { checkStdinReaders } from '../options/stdin.js';
import type { Plug, Run } from './feature.js';

const isContentType = ([name]: Header): boolean => name.toLowerCase() === 'content-type';

async function bodyOf({ options, settings: { http }, context }: Run): Promise<Body> {
  const postData = options.postData ?? options.bodyData;
  const postFile = options.postFile ?? options.bodyFile ?? '';
  const isPost = (options.postData ?? options.postFile) !== undefined;
  const literal = !isPost || !dialectOf(options).tokens;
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

export async function open(run: Run): Promise<Plug> {
  const { settings, given } = run;
  const body = await bodyOf(run);
  // The body's type is the user's own, completed by a boundary where a form needs one.
  const headers = settings.http?.headers?.filter((header: Header) => !isContentType(header));
  const method = given.method || given.head ? settings.method : 'POST';
  run.settings = { ...settings, method, body, http: { ...settings.http, headers } };
  return { close: () => body.close() };
}
