import type { HttpResponse, ResponseHead } from '@nget/http-core';
import { now, spelled, withoutCredentials } from '@nget/http-core/internal';
import type { RunContext } from './context.js';
import { DownloadError, toDownloadError } from './errors.js';
import type { Output } from './names/outputs.js';
import { conditionsFor, isCurrent } from './plan/freshness.js';
import type { Task } from './queue/queue.js';
import { type Pause, Retries } from './queue/retry.js';
import { BusyError } from './sinks/part-lock.js';
import type { Sink } from './sinks/sink.js';
import { StreamSink } from './sinks/stream-sink.js';
import { methodOf, Remote } from './sources/remote.js';
import { Holding } from './transfer/holding.js';
import { Transfer } from './transfer/transfer.js';
import type { Copy, DownloadResult, Job } from './types.js';
import { hashOfFile, mismatch } from './verify/checksum.js';

/** A job that ends without a transfer. */
interface Ending {
  outcome: DownloadResult['outcome'];
  /** The file that stays. */
  copy?: Copy;
}

const SKIPPED: Ending = { outcome: 'skipped' };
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
  readonly #remote: Remote;
  readonly #retries: Retries;
  #output: Output | undefined;
  #sink: Sink | undefined;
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
    this.#remote = new Remote(job, context, this.#retries, {
      onHead: (head) => {
        this.#head = head;
        context.emit({ type: 'response', id, head });
      },
      onRequest: context.settings.traceRequests
        ? (method, url, headers) =>
            context.emit({ type: 'request', id, method, url: spelled(withoutCredentials(url)), headers })
        : undefined,
    });
  }

  get sequence(): string | undefined {
    return this.#output?.shared && !this.#dry ? this.#output.file : undefined;
  }

  /** Claims the name, so that names follow the order of the jobs. Returns a promise only if that ends the job. */
  prepare(): Promise<undefined> | undefined {
    const fail = (error: unknown): undefined => void this.#fail(this.#explain(error));
    try {
      if (!this.#overQuota) this.#output = this.#context.outputs.beforeRequest(this.#job);
      const kept = this.#kept(this.#knownCopy());
      if (!kept && !this.#overQuota) return undefined;
      return this.#leave({ outcome: 'skipped', copy: kept }).then(() => undefined, fail);
    } catch (error) {
      return Promise.resolve(fail(error));
    }
  }

  async attempt(): Promise<Pause | undefined> {
    const overQuota = this.#overQuota;
    this.#startedAt ??= now();
    const { tickers } = this.#context;
    tickers.add(this.#tick);
    try {
      if (this.#busy?.lock.busy) return BUSY_POLL;
      await (overQuota ? this.#leave(SKIPPED) : this.#fetch());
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
    return dryRun || probe || (this.#remote.method === 'HEAD' && !saveHeaders);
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
    const { settings } = this.#context;
    const copy = this.#transfer ? undefined : this.#knownCopy();
    const needless = settings.probe || copy ? await this.#decideWhetherToAsk(copy) : undefined;
    if (needless) return this.#leave(needless);
    const response = this.#asksBeforeOpening(copy) ? await this.#ask(copy) : undefined;
    try {
      const ending = response && (this.#judge(response, copy) ?? this.#name(response, copy));
      if (ending) return await this.#leave(ending);
      const transfer = this.#open();
      if (!transfer) return this.#succeed('checked');
      const { holding } = transfer;
      let isServers = await transfer.move(response);
      while (isServers && holding.verifier.wanted && !(await holding.verify()))
        isServers = await transfer.move(undefined);
      const outcome = holding.commit();
      this.#succeed(this.#output?.file && !this.#dry ? outcome : 'checked');
    } finally {
      response?.discard();
    }
  }

  /** HEAD may show that the body is not needed. */
  async #decideWhetherToAsk(copy: Copy | undefined): Promise<Ending | undefined> {
    const { probe, timestamping } = this.#context.settings;
    const probed = probe ? await this.#probe() : undefined;
    if (probed || !copy || !timestamping || this.#asksByValidators) return probed;
    const head = await this.#remote.head();
    return head && isCurrent(copy, head, 'HEAD') ? { outcome: 'unchanged', copy } : undefined;
  }

  /** Asks whether the URL exists. Undefined if its body is needed too. */
  async #probe(): Promise<Ending | undefined> {
    const { guide } = this.#job;
    if (guide && !guide.wantsBody) return undefined;
    const remote = this.#remote;
    const head = await remote.head();
    if (guide && !remote.declined && (!head || guide.wantsBody?.(head))) return undefined;
    if (!head) (await remote.first(false)).discard();
    const checked = !remote.declined && (!guide || (head && guide.place(head)));
    return checked ? { outcome: 'checked' } : SKIPPED;
  }

  get #asksByValidators(): boolean {
    return this.#context.settings.timestamping === 'conditional' && this.#remote.can.validators;
  }

  /** Otherwise what the output holds decides what is asked for. */
  #asksBeforeOpening(copy: Copy | undefined): boolean {
    const { startAt, skipNoContent, onExisting } = this.#context.settings;
    const mayBeNothing = Boolean(startAt || (skipNoContent && onExisting !== 'resume'));
    return copy !== undefined || !this.#output || (mayBeNothing && !this.#transfer);
  }

  #ask(copy: Copy | undefined): Promise<HttpResponse> {
    // A short file to resume is newer than the server's, and would be taken for current.
    const conditional =
      copy && this.#asksByValidators && (copy.whole || this.#context.settings.onExisting !== 'resume');
    return this.#remote.first(undefined, conditional ? conditionsFor(copy) : undefined);
  }

  /** The response may hold nothing to save. */
  #judge(response: HttpResponse, copy: Copy | undefined): Ending | undefined {
    const { declined, method } = this.#remote;
    if (declined || (this.#context.settings.skipNoContent && response.status === 204)) return SKIPPED;
    return copy && isCurrent(copy, response, method) ? { outcome: 'unchanged', copy } : undefined;
  }

  /** The name that the response gives may be that of a file which stays. */
  #name(response: HttpResponse, known: Copy | undefined): Ending | undefined {
    if (this.#output) return undefined;
    const { outputs, settings } = this.#context;
    this.#output = outputs.fromResponse(this.#job, response);
    const copy = this.#dry ? undefined : this.#output?.existing;
    if (!this.#output || this.#kept(copy)) return { outcome: 'skipped', copy };
    const current = copy && !known && settings.timestamping && isCurrent(copy, response, this.#remote.method);
    return current ? { outcome: 'unchanged', copy } : undefined;
  }

  /** Undefined if the body is not wanted. */
  #open(): Transfer | undefined {
    const output = this.#output;
    if (this.#transfer || !output?.open) return this.#transfer;
    const remote = this.#remote;
    const context = this.#context;
    const file = this.#dry ? undefined : output.file;
    this.#sink ??=
      this.#dry && output.file
        ? new StreamSink()
        : output.open(remote.resumable ? this.#url : undefined, remote.lanes > 1);
    this.#transfer = new Transfer(
      new Holding(this.#sink, remote, context),
      remote,
      context,
      (offset, total) => {
        context.emit({ type: 'start', id: this.id, url: this.#url, file, offset, total });
      },
    );
    return this.#transfer;
  }

  /** An error page that was saved as asked is a failure all the same. */
  #succeed(outcome: DownloadResult['outcome']): void {
    if (this.#remote.failure) throw this.#remote.failure;
    this.#finish(this.#result(outcome));
  }

  /** A copy that stays must match the checksum too. */
  async #leave({ outcome, copy }: Ending): Promise<void> {
    const { checksum } = this.#job;
    const error =
      copy && checksum && mismatch(await hashOfFile(copy.file, checksum, this.#context.signal), checksum);
    const failure = error ?? this.#remote.failure;
    if (failure) throw failure;
    this.#finish({ ...this.#result(outcome), file: copy?.file, size: copy?.size ?? 0 });
  }

  #afterFailure(error: DownloadError): Pause | undefined {
    const { emit } = this.#context;
    if (error instanceof BusyError && (this.#remote.resumable || !this.#head)) {
      if (!this.#busy) emit({ type: 'notice', message: `${error.message}; waiting for it` });
      this.#busy = error;
      return BUSY_POLL;
    }
    const transfer = this.#transfer;
    const hopeless = error.code === 'FILE_CHANGED' && !this.#sink?.rewindable;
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
        code: error.code,
        size: transfer?.reached,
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
    const { mirrors } = this.#remote;
    if (['ABORTED', 'FILE_IO', 'OUTPUT_CLOSED'].includes(code)) return false;
    return mayRecover ? mirrors.postpone() : mirrors.drop(mirrors.current);
  }

  #explain(error: unknown): DownloadError {
    if (this.#context.signal.aborted || this.#job.signal?.aborted)
      return new DownloadError('ABORTED', 'interrupted');
    return toDownloadError(error, this.#output?.file === '-' ? 'the output' : this.#output?.file);
  }

  #fail({ code, message }: DownloadError): void {
    const result = { ...this.#result('failed'), error: { code, message } };
    try {
      result.resumable = this.#transfer?.holding.abandon() ?? this.#sink?.abandon(true);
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
      size: this.#transfer?.position ?? 0,
      received: this.#transfer?.received ?? 0,
      durationMs: this.#startedAt === undefined ? 0 : Math.round(now() - this.#startedAt),
    };
  }

  readonly #tick = (): void => {
    const transfer = this.#transfer;
    if (!transfer?.flowing) return;
    this.#context.emit({
      type: 'progress',
      id: this.id,
      size: transfer.position,
      total: transfer.holding.version.total,
    });
  };
}
