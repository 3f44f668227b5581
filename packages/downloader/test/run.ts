import { Downloader } from '@nget/downloader';
import { readTree, tempDir } from '@nget/test-server';
import { expect } from 'vitest';

export const KiB = 1024;
export const MiB = 1024 * KiB;

/** Runs the built package, whose worker file exists, with quick retries. */
export async function run(jobs, settings = {}, hooks = {}) {
  const directory = settings.directory ?? tempDir();
  const events = [];
  const onEvent = (event) => {
    events.push(event);
    hooks.onEvent?.(event);
  };
  const downloader = new Downloader(
    { ...settings, directory, retry: { maxDelayMs: 5, ...settings.retry } },
    { ...hooks, onEvent },
  );
  const list = [jobs].flat().map((job) => (typeof job === 'string' ? { url: job } : job));
  await downloader.run(list.map((job) => ({ ...job, url: new URL(job.url) })));
  await downloader.close();
  const results = events
    .filter(({ type }) => type === 'finish')
    .sort((a, b) => a.id - b.id)
    .map(({ result }) => result);
  return { directory, events, results, result: results[0] };
}

/** The folder holds exactly these files. Large buffers are compared without a diff. */
export function expectFiles(directory, expected) {
  const tree = readTree(directory);
  expect(Object.keys(tree)).toEqual(Object.keys(expected).sort());
  for (const [name, bytes] of Object.entries(expected)) {
    expect(tree[name].equals(Buffer.from(bytes)), `the bytes of ${name}`).toBe(true);
  }
}

export const rangesAsked = (server) => server.requests.map(({ headers }) => headers.range);

/** Answers with each handler in turn, and with the last from then on. */
export function inTurn(...handlers) {
  let count = 0;
  return (...args) => handlers[Math.min(count++, handlers.length - 1)](...args);
}

export const status =
  (code, headers = {}) =>
  (_request, response) =>
    response.writeHead(code, { 'content-length': 0, ...headers }).end();
