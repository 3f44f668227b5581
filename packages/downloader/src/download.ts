import { type HttpResponse, type ResponseHead, withoutCredentials } from '@nget/http-core';
import { hashOfFile, mismatch } from './checksum.js';
import type { RunContext } from './context.js';
import { DownloadError, toDownloadError } from './errors.js';
import type { Output } from './outputs.js';
import type { Task } from './queue.js';
import { type Pause, Retries } from './retry.js';
import { BusyError } from './sinks/part-lock.js';
import { StreamSink } from './sinks/stream-sink.js';
import { Source } from './source.js';
import { Transfer } from './transfer.js';
import type { DownloadResult, Job } from './types.js';

const BUSY_POLL: Pause = { delayMs: 100 };

/** One job from its first attempt to its result. */
export class Download implements Task {
  readonly id: number;
  readonly host: string;
  readonly hostDelayMs: number;
  readonly #job: Job;
  readonly #url: string;
  readonly #context: RunContext;
  readonly #source: Source;
  readonly #retries: Retries;
  #output: Output | undefined;
  #transfer: Transfer | undefined;
  #head: ResponseHead | undefined;
  #busy: BusyError | undefined;
  #startedAt: number | undefined;

  constructor(id: number, job: Job, context: RunContext) {
    this.id = id;
    this.host = job.url.host;
    this.hostDelayMs = job.hostDelayMs ?? 0;
    this.#job = job;
    this.#url = withoutCredentials(job.url).href;
    this.#context = context;
    this.#source = new Source(job, context, (head) => {
      this.#head = head;
      context.emit({ type: 'response', id, head });
    });
    this.#retries = new Retries(context.settings.retry, this.#source.method);
  }

  get sequence(): string | undefined {
    return this.#output?.shared && !this.#dry ? this.#output.file : undefined;
  }

  /** Claims the name, so that names follow the order of the jobs. Returns false if that ends the job. */
  async prepare(): Promise<boolean> {
    try {
      this.#output = this.#context.outputs.beforeRequest(this.#job);
      if (!this.#keepsExisting) return true;
      await this.#skip();
    } catch (error) {
      this.#fail(this.#explain(error));
    }
    return false;
  }

  async attempt(): Promise<Pause | undefined> {
    this.#startedAt ??= performance.now();
    const { tickers } = this.#context;
    tickers.add(this.#tick);
    try {
      if (this.#busy?.lock.busy) return BUSY_POLL;
      await this.#fetch();
      return undefined;
    } catch (error) {
      return this.#afterFailure(this.#explain(error));
    } finally {
      tickers.delete(this.#tick);
    }
  }

  cancel(): void {
    if (this.#startedAt !== undefined) this.#fail(this.#explain(undefined));
  }

  /** A reply to HEAD has no body, and must not empty a file. */
  get #dry(): boolean {
    const { dryRun = false, saveHeaders } = this.#context.settings;
    return dryRun || (this.#source.method === 'HEAD' && !saveHeaders);
  }

  get #keepsExisting(): boolean {
    return this.#context.settings.onExisting === 'skip' && this.#output?.exists === true && !this.#dry;
  }

  async #fetch(): Promise<void> {
    let response: HttpResponse | undefined;
    try {
      if (!this.#output) {
        response = await this.#source.first();
        if (!this.#source.declined) this.#output = this.#context.outputs.fromResponse(this.#job, response);
        if (!this.#output || this.#keepsExisting) return await this.#skip();
      }
      const { open, file } = this.#output;
      if (open) this.#transfer ??= this.#startTransfer(open);
      const outcome = await this.#transfer?.run(response);
      this.#finish(this.#result(outcome && file && !this.#dry ? outcome : 'checked'));
    } finally {
      response?.discard();
    }
  }

  #startTransfer(open: NonNullable<Output['open']>): Transfer {
    const file = this.#dry ? undefined : this.#output?.file;
    const resumableFrom = this.#source.ranges ? this.#url : undefined;
    const sink = this.#dry && this.#output?.file ? new StreamSink() : open(resumableFrom);
    return new Transfer(this.#source, sink, this.#job.checksum, this.#context, (offset, total) => {
      this.#context.emit({ type: 'start', id: this.id, url: this.#url, file, offset, total });
    });
  }

  async #skip(): Promise<void> {
    const { checksum } = this.#job;
    const file = this.#output?.file;
    const error =
      file && checksum && mismatch(await hashOfFile(file, checksum, this.#context.signal), checksum);
    if (error) throw error;
    this.#finish(this.#result('skipped'));
  }

  #afterFailure(error: DownloadError): Pause | undefined {
    const { emit } = this.#context;
    if (error instanceof BusyError && (this.#source.ranges || !this.#head)) {
      if (!this.#busy) emit({ type: 'notice', message: `${error.message}; waiting for it` });
      this.#busy = error;
      return BUSY_POLL;
    }
    const transfer = this.#transfer;
    const hopeless = error.code === 'FILE_CHANGED' && !transfer?.rewindable;
    const pause = hopeless
      ? undefined
      : this.#retries.after(error, transfer?.received ? transfer.reached : 0);
    if (pause) {
      const { attempt } = this.#retries;
      emit({
        type: 'retry',
        id: this.id,
        url: this.#url,
        reason: error.message,
        attempt,
        delayMs: pause.delayMs,
      });
    } else {
      this.#fail(error);
    }
    return pause;
  }

  #explain(error: unknown): DownloadError {
    if (this.#context.signal.aborted) return new DownloadError('ABORTED', 'interrupted');
    return toDownloadError(error, this.#output?.file === '-' ? 'the output' : this.#output?.file);
  }

  #fail({ code, message }: DownloadError): void {
    const result = { ...this.#result('failed'), error: { code, message } };
    try {
      result.resumable = this.#transfer?.abandon(code !== 'CHECKSUM_MISMATCH' && code !== 'BAD_ENCODING');
    } catch {
      // The first failure is the one to report.
    }
    this.#finish(result);
  }

  #finish(own: DownloadResult): void {
    const result = this.#job.guide ? this.#job.guide.settle(own) : own;
    if (result) this.#context.emit({ type: 'finish', id: this.id, result });
  }

  #result(outcome: DownloadResult['outcome']): DownloadResult {
    return {
      url: this.#url,
      finalUrl: this.#head?.url.href,
      outcome,
      file: this.#dry ? undefined : this.#output?.file,
      status: this.#head?.status,
      size: this.#transfer?.held ?? 0,
      received: this.#transfer?.received ?? 0,
      durationMs: this.#startedAt === undefined ? 0 : Math.round(performance.now() - this.#startedAt),
    };
  }

  readonly #tick = (): void => {
    const transfer = this.#transfer;
    if (!transfer?.flowing) return;
    this.#context.emit({ type: 'progress', id: this.id, size: transfer.held, total: transfer.total });
  };
}
