import { createWriteStream, lstatSync, realpathSync, type Stats, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { fitName } from '@nget/filename-policy';
import type { ResponseHead } from '@nget/http-core';
import { DownloadError } from './errors.js';
import { pathFor } from './naming.js';
import { MemorySink } from './sinks/memory-sink.js';
import { PartFile } from './sinks/part-file.js';
import { STATE_NAME } from './sinks/part-lock.js';
import { SegmentSink } from './sinks/segment-sink.js';
import type { Sink } from './sinks/sink.js';
import { Outlet, StreamSink } from './sinks/stream-sink.js';
import type { DownloaderHooks, DownloaderSettings, Job, Placement } from './types.js';

/** Where one job writes. */
export interface Output {
  /** An absolute path, `-`, or none for a body that is not saved. */
  readonly file: string | undefined;
  /** Whether a file had the name before the run. */
  exists: boolean;
  /** Jobs write to it one after another, in the order given. */
  shared: boolean;
  /** `source` is the URL, if a later run may resume from it. Absent if the body is not wanted. */
  open?: (source: string | undefined) => Sink;
}

/** These stand for open descriptors, even when one leads to a regular file. */
const DESCRIPTOR_PATH = /^\/(dev\/(stderr$|fd\/)|proc\/)/;
const FOLDS_CASE = process.platform === 'darwin' || process.platform === 'win32';

/** Gives each job of a run an output that no other job overwrites. */
export class Outputs {
  readonly #settings: DownloaderSettings;
  readonly #hooks: DownloaderHooks;
  readonly #directory: string;
  /** Each path taken, with the last number given to a later job that wanted it. */
  readonly #claimed = new Map<string, number>();
  readonly #outlets = new Map<string, Outlet>();
  #concatenation: Output | undefined;
  /** The file that `concatenateTo` names, once a job has opened it. */
  concatenated: PartFile | undefined;

  constructor(settings: DownloaderSettings, hooks: DownloaderHooks) {
    this.#settings = settings;
    this.#hooks = hooks;
    this.#directory = resolve(settings.directory ?? '.');
  }

  /** The output of a job, unless the response decides it. */
  beforeRequest(job: Job): Output | undefined {
    const { concatenateTo, naming } = this.#settings;
    if (job.guide) return undefined;
    if (job.output !== undefined) return this.#given(job.output);
    if (concatenateTo !== undefined) {
      this.#concatenation ??= this.#concatenating(this.#given(concatenateTo));
      return this.#concatenation;
    }
    if (naming?.contentDisposition || naming?.trustServerNames || naming?.adjustExtension) return undefined;
    return this.#derived(job.url, undefined);
  }

  /** Undefined if the job's guide does not want the body. */
  fromResponse(job: Job, head: ResponseHead): Output | undefined {
    if (!job.guide)
      return this.#derived(this.#settings.naming?.trustServerNames ? head.url : job.url, head.headers);
    const placement = job.guide.place(head);
    return placement && placed(placement);
  }

  close(): void {
    for (const [file, outlet] of this.#outlets) {
      if (file === '-') outlet.detach();
      else outlet.stream?.end();
    }
  }

  /** The user chose this path, so a symlink there is followed. */
  #given(output: string): Output {
    if (output === '-' || output === '/dev/stdout') return this.#stream('-');
    const path = resolve(this.#directory, output);
    const stats = statSync(path, { throwIfNoEntry: false });
    if (stats?.isDirectory() || output.endsWith('/')) {
      throw new DownloadError('FILE_IO', `cannot write ${path}: it is a folder`);
    }
    if (DESCRIPTOR_PATH.test(path) || (stats && !stats.isFile())) return this.#stream(path);
    return this.#claim(stats && lstatSync(path).isSymbolicLink() ? realpathSync(path) : path);
  }

  #concatenating(output: Output): Output {
    if (output.shared) return output;
    const open = (): Sink => {
      this.concatenated ??= output.open?.(undefined) as PartFile;
      return new SegmentSink(this.concatenated);
    };
    return { ...output, shared: true, open };
  }

  #derived(url: URL, headers: ResponseHead['headers'] | undefined): Output {
    const path = pathFor(url, headers, this.#settings.naming, this.#hooks.changeFilename);
    return this.#claim(join(this.#directory, ...path));
  }

  #claim(wanted: string): Output {
    const keyOf = (path: string): string => (FOLDS_CASE ? path.normalize().toLowerCase() : path);
    for (let number = this.#claimed.get(keyOf(wanted)) ?? 0; ; number++) {
      const file = number === 0 ? wanted : join(dirname(wanted), fitName(basename(wanted), `.${number}`));
      if (this.#claimed.has(keyOf(file)) || STATE_NAME.test(file)) continue;
      const stats = lstatSync(file, { throwIfNoEntry: false });
      if (stats?.isDirectory()) continue;
      if (stats && isSpecial(stats)) return this.#stream(file);
      this.#claimed.set(keyOf(file), 0).set(keyOf(wanted), number);
      const open = (source: string | undefined): Sink => new PartFile({ file }, source, stats);
      return { file, exists: stats !== undefined, shared: false, open };
    }
  }

  #stream(file: string): Output {
    const { stdout } = this.#hooks;
    if (file === '-' && !stdout) throw new DownloadError('FILE_IO', 'no stream was given for the output -');
    const outlet =
      this.#outlets.get(file) ??
      new Outlet(() => (file === '-' && stdout ? stdout : createWriteStream(file, { flags: 'a' })));
    this.#outlets.set(file, outlet);
    return { file, exists: false, shared: true, open: () => new StreamSink(outlet) };
  }
}

function isSpecial(stats: Stats): boolean {
  return !stats.isFile() && !stats.isSymbolicLink();
}

function placed(placement: Placement): Output {
  const { file, memory } = placement;
  if (file === undefined)
    return { file, exists: false, shared: false, open: memory && (() => new MemorySink(memory)) };
  const stats = lstatSync(file, { throwIfNoEntry: false });
  return {
    get file(): string | undefined {
      return placement.file;
    },
    exists: stats?.isFile() ?? false,
    shared: false,
    open: (source) => new PartFile(placement as { file: string }, source, stats),
  };
}
