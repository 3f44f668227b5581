import type { RawRequest, RawResponse } from '../connection/types.js';
import { HttpError } from '../errors.js';
import { BodyFeed } from '../message/body-feed.js';
import type { Framing } from '../message/framing.js';
import type { ParsedHead } from '../message/response-head.js';
import type { Cut, ExchangeTap, Tap } from '../tap-types.js';

/** How much of a discarded body is still read for the tap, and for how long. */
const DRAIN_BYTES = 16 * 1024 * 1024;
const DRAIN_MS = 10_000;

function cutBy(error: unknown): Cut {
  const code = error instanceof HttpError && error.code;
  return code === 'TIMEOUT' ? 'time' : code === 'CONNECTION_LOST' ? 'disconnect' : 'unspecified';
}

function lastHeadOf(bytes: Buffer): Buffer {
  const blankLines = [...bytes.toString('latin1').matchAll(/(?:^|\n)(?:\r?\n)+/g)];
  const ends = blankLines.map(({ index, 0: text }): number => index + text.length);
  return bytes.subarray(ends.findLast((end: number): boolean => end < bytes.length) ?? 0);
}

/** Passes the bytes of one exchange from its wire to a tap. */
export class Recording {
  #tap: ExchangeTap | undefined;
  #headPieces: Buffer[] = [];
  #bodyLeft = Number.POSITIVE_INFINITY;
  #requestLeft: number;
  #requestBegun = false;

  constructor(tap: ExchangeTap, requestBodyLength: number) {
    this.#tap = tap;
    this.#requestLeft = requestBodyLength;
  }

  onSent(bytes: Buffer): void {
    // The head is written by itself.
    if (this.#requestBegun) this.#requestLeft -= bytes.length;
    this.#requestBegun = true;
    this.#tap?.request(bytes);
  }

  /** Takes what is read until the head is whole, which may run on into the body. */
  onHeadBytes(chunk: Buffer): void {
    this.#headPieces.push(Buffer.from(chunk));
  }

  onHead(head: ParsedHead, framing: Framing, bytesPastHead: number): void {
    const bytes = Buffer.concat(this.#headPieces.splice(0));
    if (typeof framing === 'number') this.#bodyLeft = framing;
    this.#tap?.responseHead(lastHeadOf(bytes.subarray(0, bytes.length - bytesPastHead)), head);
  }

  onBody(chunk: Buffer): void {
    const bytes = chunk.subarray(0, Math.min(chunk.length, this.#bodyLeft));
    this.#bodyLeft -= bytes.length;
    this.#tap?.responseBody(bytes);
  }

  /** Only the first call counts. */
  end(cut?: Cut): void {
    const tap = this.#tap;
    this.#tap = undefined;
    if (this.#headPieces.length > 0) tap?.responseHead(Buffer.concat(this.#headPieces.splice(0)));
    tap?.end({ request: this.#requestLeft > 0 ? (cut ?? 'unspecified') : undefined, response: cut });
  }
}

/** The exchanges of a client that has a tap. */
export class Tapping {
  readonly #tap: Tap;
  readonly #drains = new Set<Promise<void>>();

  constructor(tap: Tap) {
    this.#tap = tap;
  }

  begin({ url, route, body }: RawRequest, address: string | undefined): Recording {
    return new Recording(this.#tap(url, route ? undefined : address), body?.length ?? 0);
  }

  /** Ends the recording with the response, and gives that a body which is read on when it is cancelled. */
  async follow(recording: Recording, pending: Promise<RawResponse>): Promise<RawResponse> {
    try {
      const response = await pending;
      return { ...response, body: this.#draining(response.body, recording) };
    } catch (error) {
      recording.end(cutBy(error));
      throw error;
    }
  }

  /** Resolves when the bodies that were discarded so far have been read. */
  async drained(): Promise<void> {
    await Promise.all(this.#drains);
  }

  #draining(source: BodyFeed, recording: Recording): BodyFeed {
    let paused: Promise<void> | undefined;
    let wake: (() => void) | undefined;
    let drainLeft: number | undefined;
    const resume = (): void => {
      paused = undefined;
      wake?.();
    };
    const giveUp = (cut: Cut): void => {
      recording.end(cut);
      source.cancel();
    };
    const body = new BodyFeed({
      pause(): void {
        paused = new Promise((resolve) => {
          wake = resolve;
        });
      },
      resume,
      cancel: (): void => {
        drainLeft = DRAIN_BYTES;
        const timer = setTimeout(giveUp, DRAIN_MS, 'time');
        const drain: Promise<void> = over.then((): void => {
          clearTimeout(timer);
          this.#drains.delete(drain);
        });
        this.#drains.add(drain);
        resume();
      },
    });
    const consume = (chunk: Buffer): Promise<void> | undefined => {
      if (drainLeft === undefined) body.push(chunk);
      else drainLeft -= chunk.length;
      if (drainLeft !== undefined && drainLeft < 0) giveUp('length');
      return paused;
    };
    const over = source.read(consume).then(
      (): void => {
        recording.end();
        body.end();
      },
      (error: unknown): void => {
        recording.end(cutBy(error));
        body.fail(error);
      },
    );
    return body;
  }
}
