import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { file, readTree, seededBytes, serve, startNget, tempDir } from '@nget/test-server';
import { expect, test } from 'vitest';
import { answer, digest, KiB, MiB, page } from './promise-support.js';

const ROUNDS = Number(process.env.CHAOS_ROUNDS ?? 16);
const FIRST_SEED = Number(process.env.CHAOS_SEED ?? 1);
const PARALLEL = Number(process.env.CHAOS_PARALLEL ?? 2);
/** Servers and folders are cleared away after each batch. */
const BATCH = 8 * PARALLEL;
const UNFINISHED = /\.part(\.nget~?)?$/;

const begins = (bytes, start) => bytes?.subarray(0, start.length).equals(start);

/** A seed fixes the files, the options and the faults. Which request meets which fault depends on timing. */
function diceFor(seed) {
  const pool = seededBytes(16 * KiB, `dice ${seed}`);
  let used = 0;
  const below = (limit) => pool.readUInt32LE((4 * used++) % pool.length) % limit;
  return { below, pick: (...choices) => choices[below(choices.length)] };
}

/** A file on the server, with every version that it has had. */
class Remote {
  versions = [];
  answers = 0;

  constructor(name, size, dice) {
    this.name = name;
    this.dice = dice;
    this.validator = dice.pick('etag', 'etag', 'date', 'weak', 'none', 'farm', 'fresh', 'cdn');
    this.nodes = 2 + dice.below(2);
    this.behaviour = {
      ranges: dice.pick(true, true, true, true, true, 'ignored', false),
      ignoreIfRange: dice.pick(true, false),
    };
    this.add(size);
    const [{ bytes }] = this.versions;
    this.old = dice.pick(undefined, Buffer.from('an old file'), bytes.subarray(0, dice.below(size + 1)));
  }

  get size() {
    return this.versions.at(-1).bytes.length;
  }

  add(size) {
    const bytes = seededBytes(size, this.dice.below(2 ** 32));
    this.versions.push({ bytes, digest: digest(bytes) });
  }

  change() {
    this.add(this.size + this.dice.pick(0, 0, 777));
  }

  handler(fault = {}) {
    const number = this.versions.length;
    const turn = this.answers++;
    // Each node of a farm has its own ETag, and some servers make a fresh one for each response.
    const tags = { etag: number, cdn: number, farm: `${number}-${turn % this.nodes}`, fresh: turn };
    const tag = tags[this.validator];
    const etag = tag === undefined ? this.validator === 'weak' && `W/"${number}"` : `"${tag}"`;
    const lastModified = this.validator === 'date' ? new Date(2020, 0, number) : undefined;
    const options = { etag, lastModified, ...this.behaviour, ...fault };
    return (request, ...rest) => {
      const ignores = this.validator === 'cdn' && request.headers['if-range'];
      const { bytes } = this.versions[number - 1];
      return file(bytes, ignores ? { ...options, ranges: 'ignored' } : options)(request, ...rest);
    };
  }
}

/** One folder, and runs of the command against a hostile server until one succeeds. */
class Round {
  log = [];
  cwd = tempDir();
  /** The names that have held a file. */
  present = new Set();
  /** The parts that a kill left without a state. */
  orphans = new Set();

  constructor(seed) {
    const dice = diceFor(seed);
    this.dice = dice;
    this.mode = dice.pick('stream', 'chunks', 'chunks', 'fixed chunks', 'list', 'crawl', 'crawl');
    const count = this.mode === 'list' || this.mode === 'crawl' ? 2 + dice.below(3) : 1;
    const size = () =>
      this.mode === 'chunks'
        ? MiB + dice.below(2 * MiB)
        : dice.below(dice.pick(2, 2 * KiB, 200 * KiB, MiB, MiB));
    this.remotes = Array.from({ length: count }, (_, index) => new Remote(`f${index}`, size(), dice));
    this.faults = Array.from({ length: 2 + dice.below(7) }, () =>
      dice.pick('drop', 'drop', 'stall', 'kill', 'kill', 'change', 'change', 'busy', 'short', 'gone', 'none'),
    );
    for (const { name, old, size, validator, behaviour } of this.remotes) {
      this.log.push(`${name}: ${size} bytes, old ${old?.length}, ${validator}, ${JSON.stringify(behaviour)}`);
      if (!old) continue;
      writeFileSync(join(this.cwd, name), old);
      this.present.add(name);
    }
  }

  async play() {
    const routes = Object.fromEntries(
      this.remotes.map((remote) => [`/${remote.name}`, (...args) => this.misbehave(remote)(...args)]),
    );
    const server = await serve(routes);
    const urls = this.remotes.map(({ name }) => server.url(name));
    this.index = urls.map((url) => `<a href="${url}">a</a>`).join('');
    routes['/'] = page(this.index);
    for (let first = true, status = null; status !== 0; first = false) {
      const calm = this.faults.length === 0;
      const versionsBefore = this.remotes.map(({ versions }) => versions.length - 1);
      const flags = [...this.flags(calm), ...(first ? this.dice.pick([], ['-c']) : ['-c'])];
      this.log.push(`nget ${flags.join(' ')}`);
      this.running = startNget([...flags, ...(this.mode === 'crawl' ? [server.url()] : urls)], {
        cwd: this.cwd,
      });
      const result = await this.running.result;
      status = result.status;
      this.log.push(`${result.stderr}ended with ${status ?? result.signal}`);
      if (calm) expect(status, 'a run without faults succeeds').toBe(0);
      expect([0, 1, 4, 8, null]).toContain(status);
      expect(result.stderr).not.toMatch(/^\s+at /m);
      if (result.signal) this.noteOrphans();
      this.check(status === 0 ? versionsBefore : undefined);
    }
  }

  flags(calm) {
    const { pick, below } = this.dice;
    const connections = ['-mc', String(pick(1, 2, 3, 4, 8))];
    const byMode = {
      stream: [],
      chunks: connections,
      'fixed chunks': [...connections, '-cs', String((1 + below(4)) / 16)],
      list: connections,
      crawl: ['-r', '-nH', ...connections],
    };
    const patience = calm ? [] : ['--read-timeout', '0.25', '--tries', String(pick(1, 2, 9, 9))];
    return [...byMode[this.mode], ...patience, '--waitretry', '0.01'];
  }

  misbehave(remote) {
    const { below, pick } = this.dice;
    const fault = this.faults.shift();
    const at = below(Math.ceil(remote.size / pick(1, 4)) + 1);
    if (fault) this.log.push(`${remote.name}: ${fault} at ${at}`);
    if (fault === 'change') remote.change();
    if (fault === 'kill') {
      const { child } = this.running;
      setTimeout(() => child.kill('SIGKILL'), below(pick(10, 40, 400)));
      return remote.handler(pick({}, { stallAfter: at }, { bytesPerSecond: 4 * MiB }));
    }
    if (fault === 'busy') return answer(pick(429, 503), { 'retry-after': '0' });
    if (fault === 'gone') return answer(410);
    if (fault === 'stall') return remote.handler({ stallAfter: at });
    if (fault === 'drop' || fault === 'change') return remote.handler({ dropAfter: at });
    if (fault !== 'short') return remote.handler();
    return remote.handler({ alterRange: ({ start, end }) => ({ start, end: Math.min(end, start + at) }) });
  }

  /** A body that came in one piece has no state, so its part stays if the file then changes: a stated limit. */
  noteOrphans() {
    const files = readTree(this.cwd);
    for (const { name, versions } of this.remotes) {
      const part = files[`${name}.part`];
      if (!part || files[`${name}.part.nget`]) continue;
      if (versions.some(({ bytes }) => begins(bytes, part))) this.orphans.add(`${name}.part`);
    }
  }

  /** After a success, `oldestVersions` gives the version that each file had when the run began. */
  check(oldestVersions) {
    const { 'index.html': index, ...files } = readTree(this.cwd);
    if (index) expect(String(index)).toBe(this.index);
    for (const [number, { name, versions, old }] of this.remotes.entries()) {
      if (oldestVersions || this.present.has(name))
        expect(Object.keys(files), 'no file is lost').toContain(name);
      if (!files[name]) continue;
      this.present.add(name);
      const allowed = versions.slice(oldestVersions?.[number]).map((version) => version.digest);
      if (old && !oldestVersions) allowed.push(digest(old));
      expect(allowed, `${name} is whole and of one version`).toContain(digest(files[name]));
    }
    const mayStay = (name) =>
      this.orphans.has(name) && !begins(files[name.replace(UNFINISHED, '')], files[name]);
    const strays = Object.keys(files).filter(
      (name) => !this.present.has(name) && !mayStay(name) && (oldestVersions || !UNFINISHED.test(name)),
    );
    expect(strays, 'nothing is left behind').toEqual([]);
  }
}

const batches = Array.from({ length: Math.ceil(ROUNDS / BATCH) }, (_, index) => [
  FIRST_SEED + index * BATCH,
  FIRST_SEED + Math.min(ROUNDS, (index + 1) * BATCH) - 1,
]);

test.each(batches)('the promise holds for seeds %i to %i', { timeout: 600_000 }, async (first, last) => {
  const failures = [];
  let next = first;
  const playOn = async () => {
    while (next <= last) {
      const seed = next++;
      const round = new Round(seed);
      await round
        .play()
        .catch(({ message }) => failures.push(`Seed ${seed}: ${message}\n${round.log.join('\n')}`));
    }
  };
  await Promise.all(Array.from({ length: PARALLEL }, playOn));
  expect(failures.length, failures.join('\n\n')).toBe(0);
});
