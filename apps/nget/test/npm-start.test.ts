import { fileURLToPath } from 'node:url';
import { readTree, seededBytes, serve, startProgram, tempDir } from '@nget/test-server';
import { describe, expect, it } from 'vitest';

const workspace = fileURLToPath(new URL('../../..', import.meta.url));
const bytes = seededBytes(1000);

async function npmStart(path, ...flags) {
  const server = await serve({ '/a.bin': bytes });
  const { PATH } = process.env;
  const env = { PATH, HOME: tempDir(), npm_config_update_notifier: 'false' };
  const args = ['--prefix', workspace, 'start', '--', ...flags, server.url(path)];
  return startProgram('npm', args, { cwd: tempDir(), env }).result;
}

describe('npm start', () => {
  it("downloads into the caller's folder", async () => {
    const { status, stdout, cwd } = await npmStart('/a.bin');
    expect([status, stdout, readTree(cwd)]).toEqual([0, '', { 'a.bin': bytes }]);
  });

  it('puts nothing but the body on stdout', async () => {
    expect((await npmStart('/a.bin', '-O', '-')).stdoutBytes).toEqual(bytes);
  });

  it("passes on nget's exit status", async () => {
    expect((await npmStart('/missing')).status).toBe(8);
  });
});
