import { resolve } from 'node:path';
import { Writable } from 'node:stream';
import type { DownloadErrorCode, DownloadEvent, DownloadResult } from '@nget/downloader';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { createReporter, type ReporterOptions } from '../src/report/index.js';

const MiB = 2 ** 20;
const url = 'http://example.test/a.bin';

class Capture extends Writable {
  writes: string[] = [];
  isTTY = false;
  columns = 100;
  rows = 24;

  override _write(chunk: Buffer, _encoding: string, done: () => void) {
    this.writes.push(chunk.toString());
    done();
  }

  get text() {
    return this.writes.join('');
  }
}

function setUp(options: Partial<ReporterOptions> = {}, terminals: ('stdout' | 'stderr')[] = []) {
  const streams = { stdout: new Capture(), stderr: new Capture() };
  for (const name of terminals) streams[name].isTTY = true;
  const defaults = { verbosity: 'normal', json: false, serverResponse: false, bodyOnStdout: false } as const;
  const reporter = createReporter({ ...defaults, env: {}, ...streams, ...options });
  const run = (...events: DownloadEvent[]) => {
    for (const event of events) reporter.onEvent(event);
    reporter.close();
  };
  const nextFrame = (ms = 100) => {
    vi.advanceTimersByTime(ms);
    const frame = streams.stderr.writes.at(-1)?.split('\x1b[?7l')[1]?.split('\x1b[?7h')[0];
    return frame?.split('\n') ?? [];
  };
  return { ...streams, reporter, run, nextFrame };
}

function start(id = 0, offset = 0, file = resolve(`${id}.bin`)): DownloadEvent {
  return { type: 'start', id, url, file, offset, total: 10 * MiB };
}

function finish(result: Partial<DownloadResult> = {}, id = 0): DownloadEvent {
  const saved = { url, file: resolve('a.bin'), status: 200, size: MiB, received: MiB, durationMs: 2000 };
  return { type: 'finish', id, result: { outcome: 'saved', ...saved, ...result } };
}

function failure(code: DownloadErrorCode, status?: number): DownloadEvent {
  return finish({ outcome: 'failed', status, received: 0, error: { code, message: 'the reason' } });
}

const retry: DownloadEvent = { type: 'retry', id: 0, url, reason: 'cut', attempt: 1, delayMs: 500 };

function response(...lines: string[]): DownloadEvent {
  const head = { url: new URL(url), status: 200, statusText: 'OK', headers: new Map(), lines };
  return { type: 'response', id: 0, head };
}

beforeEach(() => {
  vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval', 'performance'] });
});
afterEach(() => {
  vi.useRealTimers();
});

describe('without a terminal', () => {
  test.each<[DownloadEvent, string]>([
    [finish(), 'Saved a.bin (1.00 MiB in 2.0s, 512 KiB/s)'],
    [finish({ size: MiB + 200 }), 'Saved a.bin (1.00 MiB in 2.0s, 512 KiB/s)'],
    [finish({ size: 3 * MiB, status: 206 }), 'Saved a.bin (3.00 MiB; resumed, 1.00 MiB in 2.0s, 512 KiB/s)'],
    [finish({ file: '-', size: 0, received: 0 }), 'Wrote to stdout (0 B in 2.0s)'],
    [finish({ outcome: 'skipped', file: resolve('\x1b[2J') }), 'Skipped \\x1b[2J (already there)'],
    [finish({ outcome: 'unchanged', status: 416 }), 'Kept a.bin (already complete)'],
    [finish({ outcome: 'unchanged', status: 304 }), 'Kept a.bin (up to date)'],
    [finish({ outcome: 'checked' }), `Checked ${url} (status 200)`],
    [retry, `Retrying ${url} in 500ms: cut`],
    [{ type: 'notice', message: 'a\nb' }, 'Note: a\\x0ab'],
  ])('line %#', (event, line) => {
    const { run, stdout, stderr } = setUp();
    run(start(), event);
    expect([stdout.text, stderr.text]).toEqual(['', `${line}\n`]);
  });

  test.each([
    ['normal', ['Retrying', 'Saved', 'nget:', 'Total:']],
    ['brief', ['Saved', 'nget:', 'Total:']],
    ['quiet', []],
  ] as const)('%s verbosity', (verbosity, firstWords) => {
    const { run, stderr } = setUp({ verbosity });
    run(retry, finish(), failure('OTHER'));
    expect(stderr.text.match(/^\S+/gm) ?? []).toEqual(firstWords);
  });

  test('gives each hint once, and sums up', () => {
    const { run, stderr } = setUp();
    run(failure('HTTP_STATUS', 403), failure('HTTP_STATUS', 403), failure('HTTP_STATUS', 404), finish());
    expect(stderr.text.match(/--[a-z-]+/g)).toEqual(['--referer', '--no-validate-status-code']);
    expect(stderr.text).toContain(`nget: ${url}: the reason\n`);
    expect(stderr.text).toContain('Total: 1 saved, 3 failed (1.00 MiB in ');
  });

  test('does not advise an FTP URL when one was refused', () => {
    const { run, stderr } = setUp();
    run(
      finish({ url: 'ftp://h/a', outcome: 'failed', error: { code: 'UNSUPPORTED_SCHEME', message: 'no' } }),
    );
    expect(stderr.text).toBe('nget: ftp://h/a: no\n');
  });

  test.each<[DownloadErrorCode, string, string]>([
    ['ABORTED', 'a.bin', 'Interrupted. Run the same command with -c to resume.\n'],
    ['ABORTED', '-', 'Interrupted.\n'],
    ['OUTPUT_CLOSED', '-', ''],
  ])('%s while writing to %s is no error', (code, file, expected) => {
    const { run, stderr } = setUp();
    run(
      start(0, 0, file),
      finish({ outcome: 'failed', resumable: file !== '-', error: { code, message: '' } }),
    );
    expect(stderr.text).toBe(expected);
  });

  test.each([
    [{ serverResponse: true }, 'HTTP', ''],
    [{ json: true }, '{"url"', ''],
    [{ json: true, serverResponse: true }, '{"url"', 'HTTP'],
    [{ json: true, serverResponse: true, bodyOnStdout: true }, '', 'HTTP,{"url"'],
  ])('%j keeps stdout to one kind of data', (options, onStdout, onStderr) => {
    const { run, stdout, stderr } = setUp({ verbosity: 'quiet', ...options });
    run(response('HTTP/1.1 200 OK'), finish());
    const kinds = [stdout, stderr].map(({ text }) => text.match(/^(HTTP|\{"url")/gm)?.join() ?? '');
    expect(kinds).toEqual([onStdout, onStderr]);
  });

  test('shows headers as text', () => {
    const { run, stdout } = setUp({ serverResponse: true });
    run(response('HTTP/1.1 200 \x1b[2J', 'A:\tcaf\xc3\xa9', 'B: caf\xe9\x9b'));
    expect(stdout.text).toBe('HTTP/1.1 200 \\x1b[2J\nA: café\nB: café\\x9b\n\n');
  });

  test('stops writing to a closed stream, and goes on with the other', async () => {
    const stdout = new Writable({ write: (_chunk, _encoding, done) => done(new Error('EPIPE')) });
    const { run, stderr } = setUp({ json: true, stdout });
    run(finish(), finish());
    await new Promise((closed) => stdout.on('close', closed));
    expect(stderr.text).toContain('Total: 2 saved');
  });
});

describe('on a terminal', () => {
  const plain = { env: { NO_COLOR: '1' } };

  test('shows size, speed and time left, without counting resumed bytes as speed', () => {
    const { reporter, nextFrame } = setUp(plain, ['stderr']);
    reporter.onEvent(start(0, 4 * MiB));
    reporter.onEvent({ type: 'progress', id: 0, size: 5 * MiB, total: 10 * MiB });
    expect(nextFrame(1000)).toEqual([
      expect.stringMatching(/^0\.bin +█+░+ +50% +5\.00 MiB +of 10\.0 MiB +1\.00 MiB\/s +5s left$/),
    ]);
    expect(nextFrame(5000)[0]).toMatch(/ 0 B\/s$/);
  });

  test('follows the size of the terminal', () => {
    const { reporter, nextFrame, stderr } = setUp(plain, ['stderr']);
    for (let id = 0; id < 8; id++) reporter.onEvent(start(id));
    expect(nextFrame()).toHaveLength(9);
    Object.assign(stderr, { columns: 30, rows: 5 });
    const frame = nextFrame();
    expect(frame).toHaveLength(4);
    expect(frame[3]).toMatch(/^0 done/);
    expect(Math.max(...frame.map((line) => line.length))).toBeLessThan(30);
  });

  test('draws once for thousands of files, and loses no line', () => {
    const { reporter, nextFrame, stderr } = setUp(plain, ['stderr']);
    for (let id = 0; id < 3000; id++) {
      reporter.onEvent(start(id));
      reporter.onEvent(finish({}, id));
    }
    expect(nextFrame()).toEqual([expect.stringMatching(/^3000 done, 0 active +2\.93 GiB/)]);
    expect(stderr.writes).toHaveLength(1);
    reporter.close();
    expect(stderr.text.match(/^Saved/gm)).toHaveLength(3000);
    expect(stderr.writes[1]).toMatch(/^\r \x1b\[J\rTotal: 3000 saved .*\n$/);
  });

  test.each([
    [{}, true, true],
    [{ env: { NO_COLOR: '' } }, true, true],
    [plain, true, false],
    [{ env: { TERM: 'dumb' } }, false, false],
    [{ verbosity: 'brief' }, false, true],
    [{ bodyOnStdout: true }, false, true],
  ] as const)('%j: display %s, colour %s', (options, display, colour) => {
    const { reporter, run, nextFrame, stderr } = setUp(options, ['stdout', 'stderr']);
    reporter.onEvent(start());
    expect(nextFrame().length > 0).toBe(display);
    run(finish());
    expect(/\x1b\[\d+m/.test(stderr.text)).toBe(colour);
  });
});
