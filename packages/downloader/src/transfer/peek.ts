import type { BodyConsumer, HttpResponse } from '@nget/http-core';

export interface Peeked {
  /** Fewer than were wanted only if the body has no more. */
  bytes: Buffer;
  /** The body from the start of `bytes`. */
  read: HttpResponse['read'];
  discard(): void;
}

/** Passes over `skip` bytes of a body, and looks at the next `length` without consuming them. */
export function peek(response: HttpResponse, skip: number, length: number): Promise<Peeked> {
  const kept: Buffer[] = [];
  let position = 0;
  let consume: BodyConsumer | undefined;
  let goOn: (after?: Promise<void>) => void = () => {};
  let reading: Promise<void>;
  const peeked = (): Peeked => {
    const start = Buffer.concat(kept);
    return {
      bytes: start.subarray(0, length),
      async read(consumer: BodyConsumer): Promise<void> {
        if (start.length > 0) await consumer(start);
        consume = consumer;
        goOn();
        return reading;
      },
      discard(): void {
        consume = () => undefined;
        response.discard();
        goOn();
      },
    };
  };
  return new Promise((resolve, reject) => {
    reading = response.read((chunk: Buffer): undefined | Promise<void> => {
      if (consume) return consume(chunk);
      if (position + chunk.length > skip)
        kept.push(Buffer.from(chunk.subarray(Math.max(0, skip - position))));
      position += chunk.length;
      if (position < skip + length) return undefined;
      resolve(peeked());
      return new Promise((proceed) => {
        goOn = proceed;
      });
    });
    reading.then(() => resolve(peeked()), reject);
  });
}
