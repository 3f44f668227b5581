// What `nextStep` decides from, and what it can decide. All of it is plain data.
import type { Version } from './version.js';

/** Where held bytes came from. Only `own` ones are known to be from this URL. */
export type Origin = 'own' | 'other URL' | 'stray part' | 'final file';

export interface Held {
  /** The bytes from the start of the file, without a gap. */
  size: number;
  /** With those beyond a gap. */
  count: number;
  origin: Origin;
  version: Version;
  /** When bytes that are not `own` were last written. */
  writtenAtMs?: number;
  /** An earlier run had all of the file, and failed only to give it its name. */
  whole: boolean;
  /** False once bytes have left for a pipe. */
  rewindable: boolean;
}

export interface Policy {
  /** Whether the request may be made for a range. Otherwise no byte is worth holding on to. */
  resumable: boolean;
  /** A file under its final name is the start of the server's, without a check. */
  trustsFile: boolean;
  /** The whole file will be compared with a checksum. */
  verified: boolean;
}

export interface Ask {
  /** Absent for the whole file. */
  from?: number;
  ifRange?: boolean;
}

export interface Said {
  asked: Ask;
  /** `wrong range` holds other bytes than were asked for, or may. `no range` is a 416. */
  kind: 'whole' | 'range' | 'wrong range' | 'no range' | 'refusal';
  version: Version;
  /**
   * How its first bytes compare with those held for their place; absent if there are none.
   * `blank` ones are the same, but repeat one value, as many files do.
   */
  overlap?: 'same' | 'blank' | 'differs';
  empty?: boolean;
  /** It is a web page, and what is held is not. */
  strayPage?: boolean;
}

/** What the server has shown of itself during one download. */
export interface Lessons {
  ranges: boolean;
  ifRange: boolean;
  /** The bytes held are not the server's. They stay until others arrive. */
  outdated: boolean;
  restarts: number;
  /** Answers in a row that did not show whether they are of the version held. */
  doubts: number;
  /** The validators, other than those held, that came with the same bytes. */
  rivals: readonly string[];
  /** The version held answered again after another had: several nodes share the name. */
  farm: boolean;
  /** Bytes were joined that no validator vouches for. */
  joined: boolean;
}

export const NO_LESSONS: Lessons = {
  ranges: true,
  ifRange: true,
  outdated: false,
  restarts: 0,
  doubts: 0,
  rivals: [],
  farm: false,
  joined: false,
};

export type Failure = 'refused' | 'page' | 'empty' | 'changed' | 'bad range';

export type Step = { lessons: Lessons } & (
  | { do: 'ask'; ask: Ask }
  /** Add what the body has beyond the bytes held. */
  | { do: 'append' }
  /** The body is the file from its start. This is the only step that gives up held bytes. */
  | { do: 'replace' }
  /** The bytes held are the whole file. */
  | { do: 'finish' }
  /** They stay as they are, whatever the server has. */
  | { do: 'leave' }
  | { do: 'fail'; why: Failure }
);
