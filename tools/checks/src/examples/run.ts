import { type RunningProgram, startProgram, waitFor } from '@nget/test-server';
import { expect } from 'vitest';
import type { Page } from './pages.js';
import { PASSWORD } from './site.js';
import { createWorld, HOST } from './world.js';

/** Commands that run until they are stopped. */
const SERVER = /^nget (worker\b|.*--browse\b)/;
const FOREIGN_URL = new RegExp(String.raw`\b\w+://(?!([^\s/@]*@)?${HOST}(?![\w.-]))\S+`);

const said = ({ stdout, stderr }: RunningProgram): string => stdout + stderr;

/** Runs the commands of a page in order and in one folder, as a reader would. */
export async function runPage(page: Page): Promise<void> {
  const { cwd, env, local } = await createWorld(page);
  const servers = new Map<RunningProgram, string>();
  for (const { text, status } of page.commands) {
    const line = local(text);
    expect(FOREIGN_URL.exec(text)?.[0], `${text}\nnames a host that has no fixture`).toBeUndefined();
    const serves = SERVER.test(text);
    const program = startProgram('bash', ['--norc', '-o', 'pipefail', '-c', serves ? `exec ${line}` : line], {
      cwd,
      env,
      stdin: text.includes('--ask-password') ? `${PASSWORD}\n` : '',
      timeoutMs: serves ? 0 : 100_000,
    });
    if (!serves) {
      const result = await program.result;
      expect.soft(result.status, `${text}\n${result.stderr}`).toBe(status);
      continue;
    }
    servers.set(program, text);
    const ready = text.includes('--browse') ? /http:\/\/\S+/ : /worker|waiting|jobs/i;
    await waitFor(() => ready.test(said(program)) || program.child.exitCode !== null, 100_000);
  }
  for (const [program, text] of servers) {
    expect.soft(program.child.exitCode, `${text}\nended by itself\n${said(program)}`).toBeNull();
    const { status } = await program.kill('SIGINT');
    expect.soft([0, 130], `${text}\n${said(program)}`).toContain(status);
  }
}
