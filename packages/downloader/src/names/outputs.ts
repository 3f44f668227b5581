import { createWriteStream, lstatSync, realpathSync, type Stats, statSync, writeFileSync } from 'node:fs';
import { join, resolve, sep } from 'node:path';
import type { ResponseHead } from '@nget/http-core';
import { DownloadError } from '../errors.js';
import { copyAt } from '../plan/freshness.js';
import { InPlaceFile } from '../sinks/in-place-file.js';
import { MemorySink } from '../sinks/memory-sink.js';
import { PartFile } from '../sinks/part-file.js';
import { SegmentSink } from '../sinks/segment-sink.js';
import type { Sink, Target } from '../sinks/sink.js';
import { Outlet, StreamSink } from '../sinks/stream-sink.js';
import { TeeSink } from '../sinks/tee-sink.js';
import type { Copy, DownloaderHooks, DownloaderSettings, Job, Placement } from '../types.js';
import { Claims, isSpecial } from './claims.js';
import { pathFor } from './naming.js';
import { pathBelow } from './path-below.js';
import { Spellings } from './spellings.js';

/** Where one job writes. */
export interface Output {
  /** An absolute path, `-`, or none for a body that is not saved. */
  readonly file: string | undefined;
  /** The file that has the name now. */
  existing?: Copy;
  /** Jobs write to it one after another, in the order given. */
  shared?: boolean;
  /** `source` is the URL, if a later run may resume from it. Absent if the body is not wanted. */
  open?: (source: string | undefined, inChunks: boolean) => Sink;
}

/** These stand for open descriptors, even when one leads to a regular file. */
const DESCRIPTOR_PATH = /^\/(dev\/(stderr$|fd\/)|proc\/)/;

/** Windows has it in every folder, but Node's long paths would make a file of it that is hard to delete. */
const NULL_DEVICE = /(?:^|[\\/])nul:?$/i;

/** Such a file takes its name only once it has passed, even where others are written in place. */
function isVerified({ checksum, pieces, size }: Job): boolean {
  return (checksum ?? pieces ?? size) !== undefined;
}

/** Gives each job of a run an output that no other job overwrites. */
export class Outputs {
  readonly #settings: DownloaderSettings;
  readonly #hooks: DownloaderHooks;
  readonly #directory: string;
  /** Safe names need no normalising, and so are merely put after this. */
  readonly #prefix: string;
  readonly #claims: Claims;
  readonly #outlets = new Map<string, Outlet>();
  #concatenation: Output | undefined;
  /** The part of the file that `concatenateTo` names, once a job has opened it. */
  concatenated: PartFile | undefined;

  constructor(settings: DownloaderSettings, hooks: DownloaderHooks) {
    this.#settings = settings;
    this.#hooks = hooks;
    this.#directory = resolve(settings.directory ?? '.');
    this.#prefix = join(this.#directory, sep);
    // To ask the file system is to write.
    this.#claims = new Claims(new Spellings(this.#directory, settings.dryRun ? false : undefined));
  }

  /** The output of a job, unless the response decides it. */
  beforeRequest(job: Job): Output | undefined {
    const { concatenateTo, naming } = this.#settings;
    if (job.guide) return undefined;
    // Written in place, a file would find its folder missing.
    if (job.output !== undefined)
      return this.#given(job.output, isVerified(job) || job.folder !== undefined, this.#folderOf(job));
    if (concatenateTo !== undefined) return this.#concatenating(concatenateTo);
    if (job.path) return this.#derived(job, job.url, undefined);
    if (naming?.contentDisposition || naming?.trustServerNames || naming?.adjustExtension) return undefined;
    return this.#derived(job, job.url, undefined);
  }

  /** Undefined if the job's guide does not want the body. */
  fromResponse(job: Job, head: ResponseHead): Output | undefined {
    const url = this.#settings.naming?.trustServerNames ? head.url : job.url;
    if (!job.guide) return this.#derived(job, url, head);
    const placement = job.guide.place(head);
    return placement && this.#placed(placement);
  }

  release({ file, shared }: Output): void {
    if (this.#settings.reuseNames && file && !shared) this.#claims.release(file);
  }

  close(): void {
    for (const [file, outlet] of this.#outlets) {
      if (file === '-') outlet.detach();
      else outlet.stream?.end();
    }
  }

  #folderOf({ folder }: Job): string {
    return folder === undefined ? this.#directory : resolve(this.#directory, folder);
  }

  /** The user chose this path, so a symlink there is followed. */
  #given(output: string, whenWhole = false, folder = this.#directory): Output {
    if (output === '-' || output === '/dev/stdout') return this.#stream('-');
    const { platform = process.platform } = this.#settings;
    if (platform === 'win32' && NULL_DEVICE.test(output))
      return { file: 'NUL', shared: true, open: () => new StreamSink() };
    const path = resolve(folder, output);
    const found = statSync(path, { throwIfNoEntry: false });
    if (found?.isDirectory() || output.endsWith('/')) {
      throw new DownloadError('FILE_IO', `cannot write ${path}: it is a folder`);
    }
    if (DESCRIPTOR_PATH.test(path) || isSpecial(found)) return this.#stream(path);
    const real = found && lstatSync(path).isSymbolicLink() ? realpathSync(path) : path;
    const { file, stats } = this.#claims.claim(real, false);
    const { inPlace, onExisting, dryRun } = this.#settings;
    const fsync = this.#settings.fsync || undefined;
    if (whenWhole) return new FileOutput({ file }, stats, { ...this.#settings, inPlace: undefined });
    if (!inPlace || dryRun || (stats && onExisting === 'skip'))
      return new FileOutput({ file }, stats, this.#settings);
    writeFileSync(file, '', { flag: onExisting === 'resume' ? 'a' : 'w' });
    const open: Output['open'] = (source, inChunks) =>
      inChunks && !stats?.size
        ? new PartFile({ file }, source, stats, { fsync, platform })
        : new InPlaceFile({ file }, { fsync });
    return { file, open };
  }

  #concatenating(output: string): Output {
    if (this.#concatenation) return this.#concatenation;
    const whole = this.#given(output);
    const file = whole.file as string;
    const open = (): Sink => {
      if (this.#settings.inPlace)
        return new InPlaceFile({ file }, { append: true, fsync: this.#settings.fsync });
      this.concatenated ??= whole.open?.(undefined, false) as PartFile;
      return new SegmentSink(this.concatenated);
    };
    this.#concatenation = whole.shared ? whole : { file, existing: whole.existing, shared: true, open };
    return this.#concatenation;
  }

  #derived(job: Job, url: URL, head: ResponseHead | undefined): Output {
    const { naming, onExisting } = this.#settings;
    const { changeFilename } = this.#hooks;
    const prefix = job.folder === undefined ? this.#prefix : join(this.#folderOf(job), sep);
    const wanted = job.path
      ? pathBelow(prefix, job.path, changeFilename, naming?.platform)
      : prefix + pathFor(url, head, naming, changeFilename).join(sep);
    const numbers = onExisting === 'number';
    const adjusts = numbers && naming?.adjustExtension && !job.path && !changeFilename;
    const nth = (number: number): string => prefix + pathFor(url, head, naming, undefined, number).join(sep);
    const { file, stats } = this.#claims.claim(wanted, numbers, adjusts ? nth : undefined);
    const settings = isVerified(job) ? { ...this.#settings, inPlace: undefined } : this.#settings;
    return isSpecial(stats) ? this.#stream(file) : new FileOutput({ file }, stats, settings);
  }

  #placed(placement: Placement): Output {
    const { file, memory, passOn } = placement;
    if (file !== undefined) {
      return new FileOutput(placement as Target, lstatSync(file, { throwIfNoEntry: false }), this.#settings);
    }
    if (!passOn) return { file, open: memory && (() => new MemorySink(memory)) };
    const { concatenateTo } = this.#settings;
    const shared = concatenateTo === undefined ? undefined : this.#concatenating(concatenateTo);
    const open = (): Sink => {
      const main = shared?.open?.(undefined, false) ?? new StreamSink();
      return memory ? new TeeSink(main, new MemorySink(memory)) : main;
    };
    return { file: shared?.file, shared: true, open };
  }

  #stream(file: string): Output {
    const { stdout } = this.#hooks;
    if (file === '-' && !stdout) throw new DownloadError('FILE_IO', 'no stream was given for the output -');
    const outlet =
      this.#outlets.get(file) ??
      new Outlet(() => (file === '-' && stdout ? stdout : createWriteStream(file, { flags: 'a' })));
    this.#outlets.set(file, outlet);
    return { file, shared: true, open: () => new StreamSink(outlet) };
  }
}

class FileOutput implements Output {
  readonly existing: Copy | undefined;
  readonly open: Output['open'];
  readonly #target: Target;

  constructor(
    target: Target,
    stats: Stats | undefined,
    { inPlace, backups, onExisting, fsync, platform }: DownloaderSettings,
  ) {
    this.#target = target;
    this.existing = copyAt(target.file, stats);
    // Chunks leave gaps, which a file under its final name must not have.
    this.open = (source, inChunks): Sink =>
      inPlace && (!inChunks || (stats && onExisting === 'resume'))
        ? new InPlaceFile(target, { unlink: inPlace.unlink, backups, fsync, platform })
        : new PartFile(target, source, stats, { backups, fsync: fsync || undefined, platform });
  }

  get file(): string {
    return this.#target.file;
  }
}
