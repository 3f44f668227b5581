import { createHash, type Hash } from 'node:crypto';
import { HttpError } from '../errors.js';
import type { Digest } from '../message/digest-headers.js';
import type { BodyConsumer, HttpResponse } from '../types.js';

/**
 * Holds a body that is decoded to the server's digest. That is of the coded bytes, or of the plain ones where a proxy
 * compressed them on the way.
 */
export class DigestCheck {
  readonly #digest: Digest;
  readonly #coded: Hash;
  #discarded = false;

  constructor(digest: Digest) {
    this.#digest = digest;
    this.#coded = createHash(digest.algorithm);
  }

  readonly onCoded = (chunk: Buffer): void => void this.#coded.update(chunk);

  /** The same response, whose reading fails at the end unless the digest matches. */
  around(response: HttpResponse): HttpResponse {
    return {
      ...response,
      read: (consume) => this.#read(response, consume),
      discard: (): void => {
        this.#discarded = true;
        response.discard();
      },
    };
  }

  async #read(response: HttpResponse, consume: BodyConsumer): Promise<void> {
    const { algorithm, hex } = this.#digest;
    const plain = createHash(algorithm);
    await response.read((chunk) => {
      plain.update(chunk);
      return consume(chunk);
    });
    if (this.#discarded) return;
    const actual = this.#coded.copy().digest('hex');
    if (actual === hex || plain.digest('hex') === hex) return;
    const message = `the ${algorithm} checksum of the compressed body is ${actual}, not ${hex} as the server's digest header says`;
    throw new HttpError('BAD_ENCODING', message);
  }
}
