import { existsSync, renameSync } from 'node:fs';
import type { RunContext } from '../context.js';
import { DownloadError } from '../errors.js';
import { type Held, type Lessons, NO_LESSONS, type Policy, type Step } from '../plan/facts.js';
import { nextStep } from '../plan/next-step.js';
import { byteCount, gaps, merge, type Span } from '../plan/spans.js';
import { fileChanged, lasting, modifiedAt, type Version } from '../plan/version.js';
import { onlyExtends } from '../sinks/files.js';
import type { Found, Sink } from '../sinks/sink.js';
import type { Remote } from '../sources/remote.js';
import type { Checksum } from '../types.js';
import { Verifier } from '../verify/verifier.js';
import type { Answer } from './answer.js';

const NO_VERSION: Version = {};

/** The bytes that a download holds, and all that is known of them. */
export class Holding {
  readonly sink: Sink;
  readonly verifier: Verifier;
  version = NO_VERSION;
  lessons: Lessons = NO_LESSONS;
  /** What an earlier run left, until it is adopted or replaced. */
  found: Found | undefined;
  /** The date in the latest answer that was of use. */
  lastModified: string | undefined;
  /** A saved response head, which is no part of the file. */
  headBytes = 0;
  /** Why the bytes are known to be wrong. */
  spoilt: 'checksum' | 'coding' | undefined;
  #verified = false;
  readonly #remote: Remote;
  readonly #context: RunContext;

  /** Throws a BusyError while another download has the name. */
  constructor(sink: Sink, remote: Remote, context: RunContext) {
    const { onExisting } = context.settings;
    this.sink = sink;
    this.verifier = new Verifier(remote.job);
    this.#remote = remote;
    this.#context = context;
    // A request that cannot be repeated waits for the name before it is sent.
    if (!remote.resumable) sink.scattered?.lock();
    else if (onExisting === 'resume' || onExisting === 'skip')
      this.found = sink.stored?.resume(onExisting === 'resume');
    if (this.found) this.version = this.found.version;
  }

  get count(): number {
    const done = this.sink.scattered?.done;
    return done ? byteCount(done) : this.sink.size;
  }

  /** Whether they are still the file that had the final name all along. */
  get untouched(): boolean {
    return this.sink.stored?.origin === 'final file';
  }

  decide(answer: Answer | undefined): Step {
    const { size, rewindable, stored, scattered } = this.sink;
    const { count, version, found } = this;
    const origin = stored?.origin ?? 'own';
    const held: Held = {
      size,
      count,
      origin,
      version,
      writtenAtMs: found?.writtenAtMs,
      whole: found?.whole ?? false,
      rewindable,
    };
    // Written in place, a file may be a log that has only grown.
    const policy: Policy = {
      resumable: this.#remote.resumable,
      trustsFile: !scattered,
      verified: this.verifier.thorough,
    };
    const step = nextStep(held, answer?.said, policy, this.lessons);
    this.lessons = step.lessons;
    return step;
  }

  begin(version: Version, stated?: Checksum): void {
    this.sink.begin(version);
    this.restart(version, stated);
    this.found = undefined;
  }

  /** The bytes of `version` follow from its first. */
  restart(version: Version, stated: Checksum | undefined): void {
    this.version = version;
    this.verifier.begin(stated);
    this.#remote.mirrors.forget();
  }

  /** Takes them for the start of what the server has. A final file that is whole stays where it is. */
  async adopt({ said, response }: Answer): Promise<void> {
    const { stored, size } = this.sink;
    const { total = this.version.total } = said.version;
    const isOwn = (stored?.origin ?? 'own') === 'own';
    this.version = isOwn ? { ...this.version, total } : lasting(said.version, response);
    if (stored) this.verifier.learn(this.#remote.checksumIn(response));
    const isWhole = said.kind === 'no range' || size === total;
    if (this.found && !(isWhole && this.untouched)) await stored?.adopt(this.version);
    this.found = undefined;
  }

  /** They proved to be of another version than the server's. Returns the error that says so. */
  outdate(): DownloadError {
    this.lessons = { ...this.lessons, outdated: true };
    return fileChanged();
  }

  /** Returns false if wrong bytes were given up, to be fetched again. Throws if that cannot help. */
  async verify(): Promise<boolean> {
    const size = this.count - this.headBytes;
    const mismatch = await this.verifier.verify(this.sink.stored?.path, size, this.#context.signal);
    if (!mismatch) {
      if (this.#remote.job.allOrNothing) this.#spareExisting();
      this.#verified = true;
      return true;
    }
    if (this.#mend(mismatch.wrong)) return false;
    this.spoilt = 'checksum';
    throw mismatch.error;
  }

  commit(): 'saved' | 'unchanged' {
    if (this.untouched) {
      this.sink.abandon(false);
      return 'unchanged';
    }
    const lastModified = this.lastModified ?? this.version.lastModified;
    this.sink.commit(
      this.#context.settings.serverTimestamps === false ? undefined : modifiedAt({ lastModified }),
    );
    return 'saved';
  }

  /** Ends a download that failed. Returns whether a later run can go on from it. */
  abandon(): boolean {
    const { stored } = this.sink;
    if (this.spoilt === 'checksum' && this.#context.settings.keepMismatches && stored && this.count > 0) {
      let kept = `${stored.file}.badhash`;
      for (let number = 1; existsSync(kept); number++) kept = `${stored.file}.badhash.${number}`;
      renameSync(stored.path, kept);
    }
    const { signal } = this.#context;
    const leavesPart = !this.#remote.job.allOrNothing || this.#verified || signal.aborted;
    return this.sink.abandon(this.spoilt === undefined && leavesPart);
  }

  /** Throws if the verified bytes would replace a file that they were only meant to complete. */
  #spareExisting(): void {
    const { stored } = this.sink;
    if (!stored || this.untouched || this.#context.settings.onExisting !== 'resume') return;
    if (onlyExtends(stored.path, stored.file)) return;
    // No other mirror could change this.
    this.#remote.mirrors.urls.splice(1);
    const message = `${stored.file} does not match its hash, and stays as it was; remove it to fetch it again`;
    throw new DownloadError('CHECKSUM_MISMATCH', message);
  }

  /** Gives up wrong bytes, if asking again may bring right ones: nothing vouched for them, or another mirror is left. */
  #mend(wrong: Span[]): boolean {
    const { scattered, rewindable } = this.sink;
    const { untouched, count: total } = this;
    const { joined, restarts } = this.lessons;
    if (!untouched && !(rewindable && (this.#remote.mirrors.blame(wrong) || (joined && restarts === 0))))
      return false;
    const right = gaps(merge(wrong), total);
    this.lessons = { ...this.lessons, joined: false, restarts: restarts + (joined ? 1 : 0) };
    if (untouched || !scattered || right.length === 0) {
      this.begin(NO_VERSION);
    } else {
      this.version = { ...this.version, total };
      this.found = this.found && { ...this.found, whole: false };
      scattered.openForChunks(total, right);
    }
    return true;
  }
}
