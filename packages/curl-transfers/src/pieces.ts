import type { Readable } from 'node:stream';
import { type Body, bodyOfBytes, bodyOfFile } from '@nget/post-data-template';
import { EXIT, failingWith } from './errors.js';
import type { CurlHooks } from './types.js';

/** Opens the files that bodies are read from, and keeps them open until the run is over. */
export class Files {
  readonly #hooks: CurlHooks;
  readonly #open: Body[] = [];

  constructor(hooks: CurlHooks) {
    this.#hooks = hooks;
  }

  /** `-` is standard input. The body has no type. */
  async open(path: string): Promise<Body> {
    const { cwd, env, signal } = this.#hooks;
    const stdin = (): Readable => this.#hooks.stdin as Readable;
    const options = { type: '', cwd, signal, stdin, tempDir: env.TMPDIR || undefined };
    const body = await failingWith(EXIT.read, () => bodyOfFile(path, options));
    this.#open.push(body);
    return body;
  }

  async read(path: string): Promise<Buffer> {
    return contentOf(await this.open(path));
  }

  async close(): Promise<void> {
    await Promise.all(this.#open.splice(0).map((body) => body.close()));
  }
}

export async function contentOf(body: Pick<Body, 'open'>): Promise<Buffer> {
  const chunks: Uint8Array[] = [];
  for await (const chunk of body.open()) chunks.push(chunk);
  return Buffer.concat(chunks);
}

/** One body of several, whose files are read only as it is sent. */
export function joined(type: string, pieces: readonly (Body | Buffer)[]): Omit<Body, 'close'> {
  const bodies = pieces.map((piece) => (Buffer.isBuffer(piece) ? bodyOfBytes(piece) : piece));
  return {
    type,
    length: bodies.reduce((sum, { length }) => sum + length, 0),
    async *open(): AsyncGenerator<Uint8Array> {
      for (const body of bodies) yield* body.open();
    },
  };
}
