import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { startNginx, tempDir, waitFor } from '../src/index.js';

it('starts nginx, reads its log and stops it', async () => {
  const root = tempDir();
  writeFileSync(join(root, 'a.txt'), 'hello');
  const nginx = await startNginx({ root });
  expect(await (await fetch(nginx.url('/a.txt'), { headers: { range: 'bytes=1-' } })).text()).toBe('ello');
  await waitFor(() => nginx.requests().length > 0);
  expect(nginx.requests()).toEqual([
    { method: 'GET', url: '/a.txt', status: 206, range: 'bytes=1-', bytes: 4 },
  ]);
  await nginx.close();
  await expect(fetch(nginx.url('/a.txt'))).rejects.toThrow();
});

it('says why a daemon did not start', async () => {
  await expect(startNginx({ root: tempDir(), config: 'nonsense on;' })).rejects.toThrow(/unknown directive/);
});
