import { expect, test } from 'vitest';
import { ResourceCache } from '../src/cache.js';

test('the cache lets go of what was used longest ago, and never holds a large file', async () => {
  const cache = new ResourceCache(50_000);
  let fetched = '';
  for (const url of 'abcdaeabXXa')
    await cache.get(url, async () => {
      fetched += url;
      return {
        url,
        type: 'image/png',
        charset: undefined,
        bytes: Buffer.alloc(url === 'X' ? 20_000 : 10_000),
      };
    });
  expect(fetched).toBe('abcdebXX');
});
