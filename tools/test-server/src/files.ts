import { createCipheriv, createHash } from 'node:crypto';
import { mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, sep } from 'node:path';
import { afterTest } from './cleanup.js';

/** Bytes that never repeat and do not compress, the same for the same seed. */
export function seededBytes(size: number, seed: number | string = 1): Buffer {
  const key = createHash('md5').update(String(seed)).digest();
  return createCipheriv('aes-128-ctr', key, Buffer.alloc(16)).update(Buffer.alloc(size));
}

/** An empty folder, removed when the test ends. One made in `beforeAll` is the caller's to remove. */
export function tempDir(): string {
  const dir = realpathSync(mkdtempSync(join(tmpdir(), 'nget-test-')));
  afterTest(() => rmSync(dir, { recursive: true, force: true, maxRetries: 3 }));
  return dir;
}

const JOURNAL = /(^|[/\\])\.nget[/\\]journal-\w+\.jsonl~?$/;

/** Every file under `dir` but a crawl's journal, by sorted relative path with `/`: as bytes, or as text with an encoding. */
export function readTree(dir: string): Record<string, Buffer>;
export function readTree(dir: string, encoding: BufferEncoding): Record<string, string>;
export function readTree(dir: string, encoding?: BufferEncoding): Record<string, Buffer | string> {
  const paths = readdirSync(dir, { recursive: true, encoding: 'utf8' })
    .filter((path) => !JOURNAL.test(path))
    .filter((path) => statSync(join(dir, path), { throwIfNoEntry: false })?.isFile())
    .sort();
  return Object.fromEntries(
    paths.flatMap((path) => {
      const content = readUnlessGone(join(dir, path), encoding);
      return content === undefined ? [] : [[path.replaceAll(sep, '/'), content]];
    }),
  );
}

/** A command that is still running may rename a file after it was listed. */
function readUnlessGone(path: string, encoding?: BufferEncoding): Buffer | string | undefined {
  try {
    return readFileSync(path, encoding);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return undefined;
    throw error;
  }
}
