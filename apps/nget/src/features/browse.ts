import { once } from 'node:events';
import { resolve } from 'node:path';
import { ReplayError, type ReplayEvent, replay } from '@nget/replay';
import { InputError, usageError } from '../input-error.js';
import type { Order, Plug, Run } from './feature.js';

export function check({ given }: Order): void {
  if (!given.browse?.length) throw usageError('--browse-port needs --browse PATH');
  const { url, inputFile, inputMetalink, recursive, mirror, warcFile } = given;
  if (url?.length || inputFile?.length || inputMetalink?.length || recursive || mirror || warcFile)
    throw usageError(
      '--browse downloads nothing: make the mirror first, and give each path its own --browse',
    );
}

function messageOf(event: ReplayEvent): string {
  if (event.type === 'notice') return event.message;
  return `not in the mirror: ${event.method === 'GET' ? '' : `${event.method} `}${event.url}`;
}

export async function open({ options, context, report }: Run): Promise<Plug> {
  const { cwd, stdout, signal = new AbortController().signal } = context;
  const onEvent = (event: ReplayEvent): void => report({ type: 'notice', message: messageOf(event) });
  const paths = (options.browse ?? []).map((path) => resolve(cwd, path));
  const server = await replay(paths, { port: options.browsePort }, { signal, onEvent }).catch(
    (error: unknown): never => {
      if (!(error instanceof ReplayError)) throw error;
      const hint = error.code === 'CANNOT_LISTEN' ? '; choose another with --browse-port' : '';
      throw new InputError(error.code === 'FILE_IO' ? 'FILE_IO' : 'OTHER', error.message + hint);
    },
  );
  return {
    async fetch(): Promise<void> {
      stdout.write(`${server.url}\n`);
      report({ type: 'notice', message: 'open that URL in a browser; Ctrl-C stops the server' });
      if (!signal.aborted) await once(signal, 'abort');
    },
    close: server.close,
  };
}
