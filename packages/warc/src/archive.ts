import { dirname } from 'node:path';
import { Block, type Fields } from './block.js';
import { CDX_LEGEND } from './cdx.js';
import { fileError } from './errors.js';
import { type Destination, Exchange } from './exchange.js';
import { OutputFile } from './output-file.js';
import { Spool } from './spool.js';
import type { ArchiveSettings, ExchangeRecorder, HeadFacts } from './types.js';
import { newRecordId, now, Volumes } from './volumes.js';

function aboutTheRun(type: 'metadata' | 'resource', name: string): Fields {
  return {
    'WARC-Type': type,
    'WARC-Record-ID': newRecordId(),
    'WARC-Date': now(),
    'WARC-Target-URI': `metadata://nget/${name}`,
    'Content-Type': 'text/plain',
  };
}

/**
 * Writes exchanges to WARC files. Writing is synchronous: records cannot interleave, no backlog builds
 * up, and whenever other code runs, the files end at the end of a record.
 */
export class Archive {
  readonly #settings: ArchiveSettings;
  readonly #destination: Destination;
  readonly #unfinished = new Map<Exchange, ExchangeRecorder>();
  readonly #log: Block;
  #state: 'open' | 'failed' | 'closed' = 'open';

  /** Creates the first file, or throws a WarcError. */
  constructor(settings: ArchiveSettings) {
    const { prefix, captures, gzip = true, digests = true, tempDir = dirname(`${prefix}.warc`) } = settings;
    const format = { gzip, digests: digests || captures !== undefined, tempDir };
    const volumes = new Volumes(settings, format);
    this.#settings = settings;
    this.#destination = { format, volumes, captures, index: undefined };
    this.#log = new Block(format);
    // Fails now, and not at the first large body.
    new Spool(tempDir).close();
    try {
      volumes.makeRoom();
      if (settings.cdx) this.#destination.index = new OutputFile(`${prefix}.cdx`, settings.replace);
      this.#destination.index?.append([CDX_LEGEND]);
    } catch (error) {
      volumes.close();
      this.#destination.index?.close();
      throw error;
    }
  }

  /** Whether a write has failed, so that nothing more is recorded. */
  get failed(): boolean {
    return this.#state === 'failed';
  }

  /** Begins an exchange with the server at `address`. Any number may be under way. */
  record(url: URL, address?: string): ExchangeRecorder {
    const exchange = new Exchange(this.#destination, url, address);
    const step = (work: () => unknown): void => {
      if (this.#unfinished.has(exchange)) this.#whileOpen(work);
    };
    const recorder: ExchangeRecorder = {
      request: (bytes: Buffer): void => step(() => exchange.request.add(bytes)),
      responseHead: (bytes: Buffer, facts?: HeadFacts): void => step(() => exchange.addHead(bytes, facts)),
      responseBody: (bytes: Buffer): void => step(() => exchange.addBody(bytes)),
      end: (cut = {}): void => {
        step(() => exchange.write(cut));
        this.#unfinished.delete(exchange);
        exchange.close();
      },
    };
    this.#unfinished.set(exchange, recorder);
    return recorder;
  }

  /** Adds to the log, which becomes the last record. */
  log(text: Buffer): void {
    this.#whileOpen(() => this.#log.add(text));
  }

  /** Writes unfinished exchanges as truncated, then a list of the warcinfo records, then the log. */
  close(): void {
    const { volumes, index, format } = this.#destination;
    for (const recorder of this.#unfinished.values()) recorder.end({ response: 'unspecified' });
    const manifest = new Block(format);
    this.#whileOpen(() => {
      volumes.beginMeta();
      manifest.add(Buffer.from(`${volumes.infoIds.join('\n')}\n`));
      volumes.write(aboutTheRun('metadata', 'MANIFEST.txt'), manifest);
      if (this.#log.length > 0) volumes.write(aboutTheRun('resource', 'nget.log'), this.#log);
    });
    for (const part of [manifest, this.#log, volumes, index]) this.#guarded(() => part?.close());
    this.#state = 'closed';
  }

  #whileOpen(work: () => unknown): void {
    if (this.#state === 'open') this.#guarded(work);
  }

  #guarded(work: () => unknown): void {
    try {
      work();
    } catch (error) {
      if (this.#state !== 'open') return;
      this.#state = 'failed';
      this.#settings.onFailure(fileError(`write the archive ${this.#settings.prefix}`, error));
    }
  }
}
