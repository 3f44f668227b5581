import { resolve } from 'node:path';
import { Readable, Writable } from 'node:stream';
import { Archive, readCdx, recordTo, WarcError } from '@nget/warc';
import type { RunEvent } from '../context.js';
import { InputError } from '../input-error.js';
import { dialectOf } from '../options/dialects/index.js';
import type { Options } from '../options/table.js';
import { reporterFor } from '../report/for-run.js';
import type { Reporter } from '../report/index.js';
import { VERSION } from '../version.js';
import type { Plug, Run } from './feature.js';

async function openArchive({ options, context: { cwd, signal }, report }: Run): Promise<Archive> {
  const { warcFile = '', warcDedup, warcTempdir, warcHeader = [] } = options;
  try {
    const captures = warcDedup ? await readCdx(resolve(cwd, warcDedup), signal) : undefined;
    if (captures?.skipped) {
      const message = `${warcDedup}: lines without a usable URL, digest and record id: ${captures.skipped}`;
      report({ type: 'notice', message });
    }
    return new Archive({
      prefix: resolve(cwd, warcFile),
      info: [`software: nget/${VERSION}`, `robots: ${options.noRobots ? 'off' : 'classic'}`, ...warcHeader],
      maxSize: options.warcMaxSize,
      cdx: options.warcCdx,
      captures,
      gzip: !options.noWarcCompression,
      digests: !options.noWarcDigests,
      tempDir: warcTempdir && resolve(cwd, warcTempdir),
      replace: dialectOf(options).replacesArchives,
      onFailure: ({ message }: WarcError): void => report({ type: 'failure', code: 'FILE_IO', message }),
    });
  } catch (error) {
    if (!(error instanceof WarcError)) throw error;
    throw new InputError(error.code === 'BAD_INDEX' ? 'OTHER' : 'FILE_IO', error.message);
  }
}

/** The archive's log is what `-nv` prints, however much the run itself prints. */
function logTo(archive: Archive, options: Options, cwd: string): Promise<Reporter | undefined> {
  const { compat, recursive, pageRequisites, convertLinks, convertFileOnly } = options;
  const sink = new Writable({
    write(chunk: Buffer, _encoding: BufferEncoding, done: () => void): void {
      archive.log(chunk);
      done();
    },
  });
  return reporterFor(
    { compat, recursive, pageRequisites, convertLinks, convertFileOnly, noVerbose: true },
    { cwd, env: {}, stdin: Readable.from([]), stdout: sink, stderr: sink },
  );
}

export async function open(run: Run): Promise<Plug> {
  const { options, settings, context, report, hooks } = run;
  let sawFtp = false;
  const archive = await openArchive(run);
  const log = options.noWarcKeepLog ? undefined : await logTo(archive, options, context.cwd);
  const recording = recordTo(archive, settings.http, hooks.connect);
  Object.assign(hooks, recording.hooks);
  return {
    onEvent(event: RunEvent): void {
      if (event.type === 'rejected') log?.error(event.error.message);
      else log?.onEvent(event);
      if (sawFtp || event.type !== 'start' || !/^ftps?:/.test(event.url)) return;
      sawFtp = true;
      report({ type: 'notice', message: 'FTP downloads are saved, but not recorded in the WARC archive' });
    },
    async close(): Promise<void> {
      await recording.close();
      log?.close(context.signal?.aborted);
      archive.close();
    },
  };
}
