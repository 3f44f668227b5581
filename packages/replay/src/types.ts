export interface ReplaySettings {
  /** The port on 127.0.0.1 for the site where the recording starts. By default a free one. */
  port?: number;
}

export type ReplayEvent =
  /** Asked for and not recorded. Each is told once, under its URL on the live site. */
  | { type: 'missing'; method: string; url: string }
  /** Something that limits the replay, such as a damaged file. */
  | { type: 'notice'; message: string };

export interface ReplayHooks {
  /** Stops the reading of the recording. A replay that has begun ends with its `close`. */
  signal?: AbortSignal;
  onEvent?: (event: ReplayEvent) => void;
}
