import type { HttpResponse, ResponseHead } from '@nget/http-core';
import { isFtp, withoutCredentials } from '@nget/http-core/internal';
import type { RunContext } from './context.js';
import { DownloadError, toDownloadError } from './errors.js';
import type { Output } from './outputs.js';
import { conditionsFor, isCurrent } from './plan/freshness.js';
import type { Task } from './queue.js';
import { type Pause, Retries } from './retry.js';
import { BusyError } from './sinks/part-lock.js';
import { StreamSink } from './sinks/stream-sink.js';
import { methodOf, Source } from './source.js';
import { Transfer } from './transfer/transfer.js';
import type { Copy, DownloadResult, Job } from './types.js';
import { hashOfFile, mismatch } from './verify/checksum.js';

const BUSY_POLL: Pause = { delayMs: 100 };

/** One job from its first attempt to its result. */
export class Download implements Task {
  readonly id: number;
  readonly host: string;
  readonly hostDelayMs: number;
  readonly alone: boolean | undefined;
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
    this.alone = job.alone;
    this.#job = job;
    this.#url = withoutCredentials(job.url).href;
    this.#context = context;
    this.#retries = new Retries(context.settings.retry, methodOf(job, context));
    this.#source = new Source(job, context, this.#retries, {
      onHead: (head) => {
        this.#head = head;
        context.emit({ type: 'response', id, head });
      },
      onRequest: context.settings.traceRequests
        ? (method, url, headers) =>
            context.emit({ type: 'request', id, method, url: withoutCredentials(url).href, headers })
        : undefined,
    });
  }

  get sequence(): string | undefined {
    return this.#output?.shared && !this.#dry ? this.#output.file : undefined;
  }

  /** Claims the name, so that names follow the order of the jobs. Returns false if that ends the job. */
  async prepare(): Promise<boolean> {
    try {
      if (!this.#overQuota) this.#output = this.#context.outputs.beforeRequest(this.#job);
      const kept = this.#kept(this.#knownCopy());
      if (!kept && !this.#overQuota) return true;
      await this.#leave('skipped', kept);
    } catch (error) {
      this.#fail(this.#explain(error));
    }
    return false;
  }

  async attempt(): Promise<Pause | undefined> {
    const overQuota = this.#overQuota;
    this.#startedAt ??= performance.now();
    const { tickers } = this.#context;
    tickers.add(this.#tick);
    try {
      if (this.#busy?.lock.busy) return BUSY_POLL;
      await (overQuota ? this.#leave('skipped', undefined) : this.#fetch());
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
    const { dryRun = false, probe, saveHeaders } = this.#context.settings;
    return dryRun || probe || (this.#source.method === 'HEAD' && !saveHeaders);
  }

  get #overQuota(): boolean {
    const { received, settings } = this.#context;
    return (
      received > (settings.quota ?? Infinity) && !this.#job.ignoresQuota && this.#startedAt === undefined
    );
  }

  #knownCopy(): Copy | undefined {
    const { onExisting, timestamping } = this.#context.settings;
    if (this.#dry || (onExisting !== 'skip' && onExisting !== 'resume' && !timestamping)) return undefined;
    const copy = this.#job.guide?.existing?.() ?? this.#output?.existing;
    return onExisting === 'skip' || timestamping || copy?.current ? copy : undefined;
  }

  #kept(copy: Copy | undefined): Copy | undefined {
    return (this.#context.settings.onExisting === 'skip' || copy?.current) && !this.#dry ? copy : undefined;
  }

  async #fetch(): Promise<void> {
    const { settings, outputs } = this.#context;
    const source = this.#source;
    let response: HttpResponse | undefined;
    try {
      if (settings.probe && (await this.#probe())) return;
      const known = this.#transfer ? undefined : this.#knownCopy();
      // Over FTP it costs no more to compare the size too.
      const timestamping = settings.timestamping && isFtp(source.url) ? 'head' : settings.timestamping;
      if (known && timestamping === 'head') {
        const head = await source.head();
        if (head && isCurrent(known, head, 'HEAD')) return await this.#leave('unchanged', known);
      }
      const looksFirst = settings.startAt || (settings.skipNoContent && settings.onExisting !== 'resume');
      if (known || !this.#output || (looksFirst && !this.#transfer)) {
        // A short file to resume is newer than the server's, and would be taken for current.
        const conditional =
          known && timestamping === 'conditional' && (known.whole || settings.onExisting !== 'resume');
        response = await source.first(undefined, conditional ? conditionsFor(known) : []);
        if (source.declined || (settings.skipNoContent && response.status === 204))
          return await this.#leave('skipped', undefined);
        if (known && isCurrent(known, response, source.method)) return await this.#leave('unchanged', known);
      }
      if (!this.#output && response) {
        this.#output = outputs.fromResponse(this.#job, response);
        const found = this.#dry ? undefined : this.#output?.existing;
        if (!this.#output || this.#kept(found)) return await this.#leave('skipped', found);
        const current = found && !known && settings.timestamping && isCurrent(found, response, source.method);
        if (current) return await this.#leave('unchanged', found);
      }
      await this.#save(this.#output as Output, response);
    } finally {
      response?.discard();
    }
  }

  /** Asks whether the URL exists. Returns false if its body is needed too. */
  async #probe(): Promise<boolean> {
    const { guide } = this.#job;
    if (guide && !guide.wantsBody) return false;
    const source = this.#source;
    const head = await source.head();
    if (guide && !source.declined && (!head || guide.wantsBody?.(head))) return false;
    if (!head) (await source.first(false)).discard();
    const checked = !source.declined && (!guide || (head && guide.place(head)));
    await this.#leave(checked ? 'checked' : 'skipped', undefined);
    return true;
  }

  async #save({ open, file }: Output, response: HttpResponse | undefined): Promise<void> {
    if (open) this.#transfer ??= this.#startTransfer(open);
    const outcome = await this.#transfer?.run(response);
    if (this.#source.failure) throw this.#source.failure;
    this.#finish(this.#result(outcome && file && !this.#dry ? outcome : 'checked'));
  }

  #startTransfer(open: NonNullable<Output['open']>): Transfer {
    const file = this.#dry ? undefined : this.#output?.file;
    const resumableFrom = this.#source.resumable ? this.#url : undefined;
    const sink =
      this.#dry && this.#output?.file
        ? new StreamSink()
        : open(resumableFrom, this.#context.connectionsPerJob > 1);
    return new Transfer(this.#source, sink, this.#job, this.#context, (offset, total) => {
      this.#context.emit({ type: 'start', id: this.id, url: this.#url, file, offset, total });
    });
  }

  /** Ends the job without a transfer. A copy that stays must match the checksum too. */
  async #leave(outcome: DownloadResult['outcome'], copy: Copy | undefined): Promise<void> {
    const { checksum } = this.#job;
    const error =
      copy && checksum && mismatch(await hashOfFile(copy.file, checksum, this.#context.signal), checksum);
    const failure = error ?? this.#source.failure;
    if (failure) throw failure;
    this.#finish({ ...this.#result(outcome), file: copy?.file, size: copy?.size ?? 0 });
  }

  #afterFailure(error: DownloadError): Pause | undefined {
    const { emit } = this.#context;
    if (error instanceof BusyError && (this.#source.resumable || !this.#head)) {
      if (!this.#busy) emit({ type: 'notice', message: `${error.message}; waiting for it` });
      this.#busy = error;
      return BUSY_POLL;
    }
    const transfer = this.#transfer;
    const hopeless = error.code === 'FILE_CHANGED' && !transfer?.rewindable;
    const retry = hopeless
      ? undefined
      : this.#retries.after(error, transfer?.received ? transfer.reached : 0, this.#head !== undefined);
    const pause = this.#switchesMirror(error, retry !== undefined) ? { delayMs: retry?.delayMs ?? 0 } : retry;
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

  /** A mirror that may recover goes to the end of the line; any other is dropped. */
  #switchesMirror({ code }: DownloadError, mayRecover: boolean): boolean {
    const { mirrors } = this.#source;
    if (['ABORTED', 'FILE_IO', 'OUTPUT_CLOSED'].includes(code)) return false;
    return mayRecover ? mirrors.postpone() : mirrors.drop(mirrors.current);
  }

  #explain(error: unknown): DownloadError {
    if (this.#context.signal.aborted) return new DownloadError('ABORTED', 'interrupted');
    return toDownloadError(error, this.#output?.file === '-' ? 'the output' : this.#output?.file);
  }

  #fail({ code, message }: DownloadError): void {
    const result = { ...this.#result('failed'), error: { code, message } };
    try {
      result.resumable = this.#transfer?.abandon();
    } catch {
      // The first failure is the one to report.
    }
    this.#finish(result);
  }

  #finish(own: DownloadResult): void {
    if (this.#output) this.#context.outputs.release(this.#output);
    const result = this.#job.guide
      ? this.#job.guide.settle(own, own.outcome === 'saved' && !this.#output?.existing)
      : own;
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
