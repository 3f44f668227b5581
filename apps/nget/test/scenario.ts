import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { type RunResult, readTree, runNget, type TestServer, tempDir } from '@nget/test-server';
import { expect } from 'vitest';

export type Files = Record<string, string | Buffer>;

/** In arguments, files and variables, `@/` stands for the server's root. */
export interface Scenario {
  /** What the folder holds beforehand. It is also the home folder. */
  given?: Files;
  env?: Record<string, string>;
  status?: number;
  /** Every file afterwards, but for those given and unchanged. */
  files?: Record<string, unknown>;
  stdout?: string | RegExp;
  stderr?: string | RegExp;
  /** The method and path of every request, in order. */
  requests?: string[];
  /** Some headers of the last request. */
  headers?: Record<string, string | undefined>;
}

export function folderWith(files: Files = {}): string {
  const cwd = tempDir();
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(cwd, name)), { recursive: true });
    writeFileSync(join(cwd, name), content, { mode: 0o700 });
  }
  return cwd;
}

/** Runs a command line, which is split at spaces, and checks all that the scenario states. */
export async function expectScenario(
  server: TestServer,
  line: string,
  scenario: Scenario,
): Promise<RunResult> {
  const fill = (text: string): string => text.replaceAll('@/', server.url('/'));
  const given = Object.entries(scenario.given ?? {}).map(([name, content]) => [
    name,
    typeof content === 'string' ? fill(content) : content,
  ]);
  const cwd = folderWith(Object.fromEntries(given));
  const before = readTree(cwd, 'utf8');
  const env = { HOME: cwd, SYSTEM_WGETRC: join(cwd, 'system'), ...scenario.env };
  const result = await runNget(fill(line).split(' '), { cwd, env });

  expect(result.status, result.stderr).toBe(scenario.status ?? 0);
  for (const stream of ['stdout', 'stderr'] as const) {
    const expected = scenario[stream];
    if (typeof expected === 'string') expect(result[stream]).toBe(fill(expected));
    else if (expected) expect(result[stream]).toMatch(expected);
  }
  if (scenario.files) expect(readTree(cwd, 'utf8')).toEqual({ ...before, ...scenario.files });
  if (scenario.requests)
    expect(server.requests.map(({ method, url }) => `${method} ${url}`)).toEqual(scenario.requests);
  for (const [name, value] of Object.entries(scenario.headers ?? {}))
    expect(server.requests.at(-1)?.headers[name], name).toBe(value);
  return result;
}
