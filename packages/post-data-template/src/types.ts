/** A request body that can be sent any number of times, also at once, until it is closed. */
export interface Body {
  /** The Content-Type to send. */
  type: string;
  length: number;
  /** Fails with a BodyError, short of `length`, if a file has changed its size. */
  open(): AsyncIterable<Uint8Array>;
  /** Releases the files. */
  close(): Promise<void>;
}

export interface BodyOptions {
  /** The Content-Type that the user asked for. */
  type?: string;
  /** Relative paths start here. Default: the current folder. */
  cwd?: string;
  /** Gives what the path `-` stands for. Called at most once. */
  stdin?: () => AsyncIterable<Uint8Array | string>;
  /** Where input that can be read only once is kept. Default: the system's folder. */
  tempDir?: string;
  /** Stops the reading of such input. */
  signal?: AbortSignal;
}

/** A stretch of a body. */
export type Piece = Omit<Body, 'type'>;
