// Bodies pass from workers to the coordinator as files in `.nget/staging/RUN/`. The coordinator alone makes that
// folder, so a worker that finds it shares the output folder, and one that comes too late leaves nothing.
import { randomBytes, randomUUID } from 'node:crypto';
import {
  closeSync,
  existsSync,
  lstatSync,
  mkdirSync,
  openSync,
  readdirSync,
  renameSync,
  rmdirSync,
  rmSync,
  unlinkSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import type { BodyConsumer } from '@nget/http-core';
import { badReply, RUN_ID, type Staged } from './protocol.js';

const REMOVALS = 5;

export function newRunId(): string {
  return randomBytes(8).toString('hex');
}

/**
 * Workers may still be adding files, so the folder first moves to where they do not look. Its new name is that of a
 * run too, so that the next sweep takes whatever stays.
 */
function removeRun(folder: string): void {
  let doomed = join(dirname(folder), newRunId());
  try {
    renameSync(folder, doomed);
  } catch {
    // Windows moves no folder that holds an open file.
    doomed = folder;
  }
  // Node's own retries do not list the folder again, so they miss a file that was being made during the move.
  for (let tries = 0; tries < REMOVALS && existsSync(doomed); tries++) {
    try {
      rmSync(doomed, { recursive: true, force: true });
    } catch {}
  }
}

export class Staging {
  readonly run: string;
  readonly #folder: string;
  readonly #held = new Set<string>();
  /** The outermost folder to remove at the end, if it is empty then. */
  #outermost: string;

  constructor(directory: string, run: string) {
    this.run = run;
    this.#folder = resolve(directory, '.nget', 'staging', run);
    this.#outermost = resolve(directory, '.nget');
  }

  create(): void {
    const made = mkdirSync(this.#folder, { recursive: true });
    if (made && made.length < this.#outermost.length) this.#outermost = made;
  }

  /** Links do not count, since they could lead out of the output folder. */
  exists(): boolean {
    const parent = dirname(this.#folder);
    return [dirname(parent), parent, this.#folder].every((folder) =>
      lstatSync(folder, { throwIfNoEntry: false })?.isDirectory(),
    );
  }

  pathOf(name: string): string {
    return join(this.#folder, name);
  }

  /** Saves what `read` delivers under a fresh name, or nothing if that fails. */
  async write(read: (consume: BodyConsumer) => Promise<void>): Promise<Staged | undefined> {
    const name = randomUUID();
    let fd: number | undefined;
    let size = 0;
    try {
      await read((chunk: Buffer): undefined => {
        fd ??= openSync(this.pathOf(name), 'wx');
        writeFileSync(fd, chunk);
        size += chunk.length;
      });
    } catch (error) {
      this.remove(name);
      throw error;
    } finally {
      if (fd !== undefined) closeSync(fd);
    }
    return fd === undefined ? undefined : { name, size };
  }

  /** Throws unless the file is a plain one, and whole. */
  check({ name, size }: Staged): void {
    const stats = lstatSync(this.pathOf(name), { throwIfNoEntry: false });
    if (!stats?.isFile() || stats.nlink > 1 || stats.size !== size)
      throw badReply('its file is missing from the staging folder, or is not the one described');
  }

  hold(name: string): void {
    this.#held.add(name);
  }

  /** For a job that ran twice. A reply that merely came twice names the file that is in use. */
  removeSpare(name: string): void {
    if (!this.#held.has(name)) this.remove(name);
  }

  /** Returns whether the file was still there. */
  remove(name: string): boolean {
    this.#held.delete(name);
    try {
      unlinkSync(this.pathOf(name));
      return true;
    } catch (error) {
      return (error as NodeJS.ErrnoException).code !== 'ENOENT';
    }
  }

  /** Removes what coordinators that were killed left behind. */
  async sweep(isAlive: (run: string) => Promise<boolean>): Promise<void> {
    const parent = dirname(this.#folder);
    for (const run of readdirSync(parent))
      if (RUN_ID.test(run) && !(await isAlive(run))) removeRun(join(parent, run));
  }

  destroy(): void {
    removeRun(this.#folder);
    try {
      for (let folder = this.#folder; folder !== this.#outermost; ) {
        folder = dirname(folder);
        rmdirSync(folder);
      }
    } catch {
      // A folder holds more than this run's files. The next run sweeps up any of ours.
    }
  }
}
