import type { WarcError } from './errors.js';

export interface ArchiveSettings {
  /** The path of the archive, without `.warc.gz`. */
  prefix: string;
  /** Lines for each warcinfo record, as `name: value`. */
  info?: readonly string[];
  /** Begin another numbered file once one has this many bytes. */
  maxSize?: number;
  /** Also write the index `PREFIX.cdx`. */
  cdx?: boolean;
  /** From `readCdx`. A response that it lists is stored as a revisit record. */
  captures?: Captures;
  /** Default true. */
  gzip?: boolean;
  /** Default true, and always so with `captures`. */
  digests?: boolean;
  /** Where large records wait until they are whole. Default: the folder of the archive. */
  tempDir?: string;
  /** Overwrite the files of an earlier archive. By default they are an error. */
  replace?: boolean;
  /** Called at the first failed write. Nothing is recorded after it. */
  onFailure(error: WarcError): void;
}

/** An earlier response. */
export interface Capture {
  recordId: string;
  date: string | undefined;
}

export interface Captures {
  find(url: string, payloadDigest: string): Capture | undefined;
  /** How many lines of the index could not be used. */
  readonly skipped: number;
}

/** Why a message is not whole, in the words of `WARC-Truncated`. */
export type Truncation = 'length' | 'time' | 'disconnect' | 'unspecified';

export interface HeadFacts {
  status: number;
  /** By lower-case name, as latin1. */
  headers: ReadonlyMap<string, string>;
}

/** Takes the bytes of one exchange, and copies what it keeps. No method throws. */
export interface ExchangeRecorder {
  request(bytes: Buffer): void;
  /** Without `facts`, the bytes are not a whole HTTP head. */
  responseHead(bytes: Buffer, facts?: HeadFacts): void;
  responseBody(bytes: Buffer): void;
  /** Writes the records. */
  end(cut?: { request?: Truncation; response?: Truncation }): void;
}
