import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';

export interface Contender {
  name: string;
  /** A function where each run needs something fresh, such as a relay. */
  command: readonly string[] | (() => Promise<readonly string[]>);
  /** Throws unless the folder holds the right output. */
  verify(folder: string): void;
}

export interface Measure {
  seconds: number;
  peakMb: number;
}

const TIME_LIMIT_MS = 300_000;

/** No proxy settings, and no NODE_EXTRA_CA_CERTS, which adds 50 ms to every start of Node. */
const ENVIRONMENT = { PATH: process.env.PATH, LANG: 'C.UTF-8' };

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1] as number;
}

async function runOnce({ command, verify }: Contender, scratch: string): Promise<Measure> {
  const folder = join(scratch, 'out');
  const report = join(scratch, 'time.txt');
  const words = typeof command === 'function' ? await command() : command;
  mkdirSync(folder);
  try {
    const options = { cwd: folder, env: { ...ENVIRONMENT, HOME: scratch }, timeout: TIME_LIMIT_MS };
    const startedAt = performance.now();
    await once(
      spawn('time', ['-q', '-f', '%M', '-o', report, ...words], { ...options, stdio: 'ignore' }),
      'exit',
    );
    const seconds = (performance.now() - startedAt) / 1000;
    verify(folder);
    return { seconds, peakMb: (Number(readFileSync(report, 'utf8')) * 1024) / 1e6 };
  } catch (error) {
    throw new Error(`${words.join(' ')}: ${(error as Error).message}`);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** The contenders take turns, so that drift in the machine's speed falls on all alike. */
export async function measure(
  contenders: readonly Contender[],
  rounds: number,
  scratch: string,
): Promise<Measure[]> {
  const runs: Measure[][] = contenders.map(() => []);
  for (let round = 0; round < rounds; round++) {
    for (const [index, contender] of contenders.entries())
      runs[index]?.push(await runOnce(contender, scratch));
  }
  return runs.map((own) => ({
    seconds: median(own.map(({ seconds }) => seconds)),
    peakMb: Math.max(...own.map(({ peakMb }) => peakMb)),
  }));
}
