import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { root } from '../src/workspace.js';

const folder = join(root, 'apps/nget/bundle');
const read = (name) => readFileSync(join(folder, name), 'utf8');

test('the bundle carries the notice of each package in it', () => {
  const bundled = readdirSync(folder)
    .filter((name) => name.endsWith('.js'))
    .flatMap((name) => [...read(name).matchAll(/^\/\/#region .*node_modules\/((?:@[^/]+\/)?[^/]+)/gm)])
    .map(([, name]) => name);
  const named = [...read('THIRD-PARTY-NOTICES.txt').matchAll(/^={80}\n(\S+)/gm)].map(([, name]) => name);
  expect(named).toEqual(expect.arrayContaining(['undici', 'zstddec', ...new Set(bundled)]));
});

test.each(['Yann Collet', 'llhttp', 'Public Suffix List'])('and of what those embed: %s', (credit) => {
  expect(read('THIRD-PARTY-NOTICES.txt')).toContain(credit);
});
