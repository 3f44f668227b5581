import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { afterTest } from './cleanup.js';

export interface ProgramOptions {
  cwd?: string;
  env?: NodeJS.ProcessEnv;
  /** Default: empty. `null` leaves it open, to be written through `child.stdin`. */
  stdin?: string | Buffer | null;
  /** After this long the program is killed and its result rejects. Default 50 s; 0 means never. */
  timeoutMs?: number;
}

export interface RunResult {
  /** `null` when a signal ended the program. */
  status: number | null;
  signal: NodeJS.Signals | null;
  stdout: string;
  stdoutBytes: Buffer;
  stderr: string;
  cwd: string;
}

export interface RunningProgram {
  readonly child: ChildProcessWithoutNullStreams;
  readonly cwd: string;
  /** What it has written so far. */
  readonly stdout: string;
  readonly stderr: string;
  readonly result: Promise<RunResult>;
  /** Sends a signal, SIGTERM by default, and waits for the end. */
  kill(signal?: NodeJS.Signals): Promise<RunResult>;
}

/** Starts a program that does not outlive the test. */
export function startProgram(
  program: string,
  args: readonly string[],
  { cwd = process.cwd(), env, stdin, timeoutMs = 50_000 }: ProgramOptions = {},
): RunningProgram {
  const child = spawn(program, args, { cwd, env });
  const stdout: Buffer[] = [];
  let stderr = '';
  child.stdout.on('data', (chunk: Buffer) => stdout.push(chunk));
  child.stderr.setEncoding('utf8').on('data', (text: string) => {
    stderr += text;
  });
  // A program may exit without reading its input.
  child.stdin.on('error', () => {});
  if (stdin !== null) child.stdin.end(stdin);

  const result = new Promise<RunResult>((resolve, reject) => {
    const expire = (): void => {
      child.kill('SIGKILL');
      reject(new Error(`Still running after ${timeoutMs} ms: ${program} ${args.join(' ')}\n${stderr}`));
    };
    const timer = timeoutMs ? setTimeout(expire, timeoutMs) : undefined;
    child.once('error', reject).once('close', (status: number | null, signal: NodeJS.Signals | null) => {
      clearTimeout(timer);
      const stdoutBytes = Buffer.concat(stdout);
      resolve({ status, signal, stdout: stdoutBytes.toString(), stdoutBytes, stderr, cwd });
    });
  });
  const settled = result.then(
    () => {},
    () => {},
  );
  afterTest(() => (child.kill('SIGKILL') ? settled : undefined));
  return {
    child,
    cwd,
    result,
    get stdout(): string {
      return Buffer.concat(stdout).toString();
    },
    get stderr(): string {
      return stderr;
    },
    kill(signal?: NodeJS.Signals): Promise<RunResult> {
      child.kill(signal);
      return result;
    },
  };
}
