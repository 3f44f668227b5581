import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { seededBytes, tempDir } from '@nget/test-server';
import { expect, test } from 'vitest';
import { REUSED_BYTES, ReadBuffer } from '../src/scan/read-buffer.js';

test('bytes hold until all are released, whether or not they fit', () => {
  const file = join(tempDir(), 'page');
  const buffer = new ReadBuffer();
  const read = (bytes: Buffer): Buffer => {
    writeFileSync(file, bytes);
    return buffer.read(file);
  };
  const first = read(Buffer.from('first'));
  const pages = [0, REUSED_BYTES, REUSED_BYTES - 10, 5, 6].map((size) => seededBytes(size, size));
  const loans = pages.map((page) => {
    const loan = read(page);
    buffer.release();
    return loan;
  });
  expect(first.toString()).toBe('first');
  expect(loans.map((loan, index) => loan.equals(pages[index] as Buffer))).not.toContain(false);
  buffer.release();
  expect(read(Buffer.from('next')).byteOffset).toBe(0);
});
