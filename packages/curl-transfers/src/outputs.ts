import { existsSync, lstatSync, mkdirSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import type { DownloaderSettings, Job, JobGuide } from '@nget/downloader';
import { nameFromDisposition, safeName } from '@nget/filename-policy';
import { writeFailure } from '@nget/stores/internal';
import { CurlError, EXIT } from './errors.js';
import { fillName } from './globs.js';
import type { CurlOptions } from './types.js';

export type Asked = NonNullable<CurlOptions['output']>[number] | undefined;

/** Where the body of one transfer goes. */
export class Output {
  /** As the user would write it. Undefined for standard output. */
  name: string | undefined;
  /** Why the name that the server offered was not taken. */
  refusal: CurlError | undefined;
  readonly #options: CurlOptions;
  readonly #cwd: string;
  readonly #takesOffer: boolean;

  constructor(asked: Asked, url: URL, values: readonly string[], options: CurlOptions, cwd: string) {
    const isRemote = asked ? asked.kind === 'remote' : options.remoteNameAll === true;
    this.#options = options;
    this.#cwd = cwd;
    this.#takesOffer = isRemote && options.remoteHeaderName === true;
    const last = url.pathname.slice(url.pathname.lastIndexOf('/') + 1);
    if (isRemote && !last && !this.#takesOffer)
      throw new CurlError(EXIT.write, 'Remote file name has no length');
    if (isRemote) this.name = this.#inFolder(last ? safeName(last) : 'curl_response');
    else if (asked && asked.text !== '-') this.name = this.#inFolder(fillName(asked.text, values));
  }

  /** Whether what was written cannot be taken back. */
  get isStream(): boolean {
    return this.name === undefined || statSync(this.#path, { throwIfNoEntry: false })?.isFile() === false;
  }

  /** Makes the folder, or insists that it is there. */
  prepare(): void {
    if (this.name === undefined) return;
    const folder = dirname(this.#path);
    try {
      if (this.#options.createDirs) mkdirSync(folder, { recursive: true });
    } catch (error) {
      throw new CurlError(EXIT.write, writeFailure(this.name, error).message);
    }
    if (!existsSync(folder))
      throw new CurlError(
        EXIT.write,
        `cannot write ${this.name}: its folder is missing, and --create-dirs makes it`,
      );
  }

  get job(): Pick<Job, 'output' | 'guide'> {
    if (this.#takesOffer) return { guide: this.#guide() };
    return { output: this.name === undefined ? '-' : this.#path };
  }

  /** What `-C` means here. Bytes are never added to a file at another place than its end. */
  get resuming(): Pick<DownloaderSettings, 'onExisting' | 'startAt'> {
    const { continueAt = '0' } = this.#options;
    if (continueAt === '-') return { onExisting: 'resume' };
    const startAt = Number(continueAt);
    const size = this.isStream ? 0 : (statSync(this.#path, { throwIfNoEntry: false })?.size ?? 0);
    if (startAt === 0 || size === 0) return { startAt };
    if (size === startAt) return { onExisting: 'resume' };
    throw new CurlError(EXIT.range, `cannot resume at byte ${startAt}: ${this.name} has ${size} bytes`);
  }

  get #path(): string {
    return resolve(this.#cwd, this.name ?? '');
  }

  #inFolder(name: string): string {
    const { outputDir } = this.#options;
    return outputDir ? join(outputDir, name) : name;
  }

  /** A server may name a new file, but not choose one to replace. */
  #guide(): JobGuide {
    return {
      follow: () => true,
      settle: (result) => result,
      place: ({ headers, status }) => {
        const offered = status < 400 && nameFromDisposition(headers.get('content-disposition') ?? '');
        if (offered) this.name = this.#inFolder(offered);
        if (!offered || !lstatSync(this.#path, { throwIfNoEntry: false })) return { file: this.#path };
        this.refusal = new CurlError(EXIT.write, `Refusing to overwrite ${this.name}: File exists`);
        throw this.refusal;
      },
    };
  }
}
