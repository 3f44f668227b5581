import { Readable, Writable } from 'node:stream';
import { expect, onTestFinished, test, vi } from 'vitest';
import type { Options } from '../src/options/table.js';
import { reporterFor } from '../src/report/for-run.js';

/** Ten seconds for ten files, nearly all of it spent waiting for answers. */
const SLOW = { files: 10, elapsedMs: 10_000, eachMs: 1000, busyMs: 500, retryMs: 0 };

test.each<[string, boolean, Partial<typeof SLOW>, Options]>([
  ['a run that waited for the network', true, {}, {}],
  ['a short run', false, { elapsedMs: 2000, eachMs: 200 }, {}],
  ['two large files', false, { files: 2, eachMs: 5000 }, {}],
  ['a busy processor', false, { busyMs: 8000 }, {}],
  ['pauses between files, as for Crawl-delay', false, { eachMs: 100 }, {}],
  ['pauses before retries', false, { retryMs: 8000 }, {}],
  ['several connections', false, {}, { maxConcurrency: 2 }],
  ['--wait', false, {}, { wait: 1 }],
  ['--limit-rate', false, {}, { limitRate: 1000 }],
  ["Wget's dialect", false, {}, { compat: 'wget' }],
])('after %s, that -mc is suggested is %s', async (_name, expected, changes, options) => {
  const { files, elapsedMs, eachMs, busyMs, retryMs } = { ...SLOW, ...changes };
  const now = vi.spyOn(performance, 'now').mockReturnValue(0);
  const use = vi.spyOn(performance, 'eventLoopUtilization');
  onTestFinished(() => void vi.restoreAllMocks());
  use.mockReturnValue({ active: 0, idle: 0, utilization: 0 });
  let text = '';
  const stderr = new Writable({
    write(chunk, _encoding, done) {
      text += chunk;
      done();
    },
  });
  const context = { cwd: '.', env: {}, stdin: Readable.from([]), stdout: stderr, stderr };
  const reporter = await reporterFor({ maxConcurrency: 1, ...options }, context);
  const url = 'http://example.test/a';
  reporter?.onEvent({ type: 'retry', id: 0, url, reason: 'cut', attempt: 1, delayMs: retryMs });
  for (let id = 0; id < files; id++) {
    const result = { url, outcome: 'saved', file: 'a', size: 1, received: 1, durationMs: eachMs } as const;
    reporter?.onEvent({ type: 'finish', id, result });
  }
  now.mockReturnValue(elapsedMs);
  use.mockReturnValue({ active: busyMs, idle: 0, utilization: 0 });
  reporter?.close();
  expect(text.includes('-mc 8')).toBe(expected);
});
