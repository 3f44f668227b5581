import { createHash } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { file, readTree, serve, startNget, tempDir } from '@nget/test-server';
import { expect } from 'vitest';

export const KiB = 1024;
export const MiB = 1024 * KiB;

export const MODES = ['one stream', 'chunks', 'a crawl'];
const FLAGS = { 'one stream': [], chunks: ['-mc', '4'], 'a crawl': ['-r', '-nH', '-mc', '2'] };
const START_PAGE = 'start.html';

export const page = (html) => file(html, { type: 'text/html' });

export const answer =
  (status, headers = {}) =>
  (_request, response) =>
    response.writeHead(status, { ...headers, 'content-length': 0 }).end();

/** Writes exact bytes, given as latin1, and closes. */
export const raw = (reply) => (request) => request.socket.end(reply, 'latin1');

/** Each handler answers one request, and the last all that follow. */
export function sequence(...handlers) {
  return (...args) => (handlers.length > 1 ? handlers.shift() : handlers[0])(...args);
}

/** A server and a folder for fetching the first of `routes`: by its URL, or in a crawl through a link. */
export async function scene(mode, routes, oldFiles = {}) {
  const [path] = Object.keys(routes);
  routes[`/${START_PAGE}`] = page(`<a href="${path}">file</a>`);
  const server = await serve(routes);
  const cwd = tempDir();
  for (const [name, content] of Object.entries(oldFiles)) writeFileSync(join(cwd, name), content);
  const url = server.url(mode === 'a crawl' ? START_PAGE : path);
  const start = (flags = [], options = {}) =>
    startNget([...FLAGS[mode], '--waitretry', '0.01', ...flags, url], { cwd, ...options });
  const files = () =>
    Object.fromEntries(Object.entries(readTree(cwd)).filter(([name]) => name !== START_PAGE));
  return {
    server,
    cwd,
    start,
    files,
    run: (flags = [], options = {}) => start(flags, options).result,
    /** The folder holds these files and no others. */
    expectFiles: (expected) => expect(digests(files())).toEqual(digests(expected)),
  };
}

export function digest(content) {
  return `${Buffer.byteLength(content)} bytes, ${createHash('md5').update(content).digest('hex')}`;
}

function digests(files) {
  return Object.fromEntries(Object.entries(files).map(([name, content]) => [name, digest(content)]));
}

export function expectExit({ status, stderr }, expected, message = /(?:)/) {
  expect(status, stderr.slice(0, 2000)).toBe(expected);
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/^\s+at /m);
}
