import { createHash, type Hash } from 'node:crypto';
import { spelled, spellLike } from '@nget/http-core/internal';
import { Block, type Fields, type Format } from './block.js';
import { cdxLine } from './cdx.js';
import { base32Of } from './digest.js';
import type { OutputFile } from './output-file.js';
import type { Capture, Captures, HeadFacts, Truncation } from './types.js';
import { newRecordId, now, type Volumes } from './volumes.js';

const SAME_PAYLOAD = 'http://netpreserve.org/warc/1.0/revisit/identical-payload-digest';

export interface Destination {
  format: Format;
  volumes: Volumes;
  index: OutputFile | undefined;
  captures: Captures | undefined;
}

function targetOf(url: URL): string {
  const target = new URL(url);
  target.username = '';
  target.password = '';
  target.hash = '';
  return spelled(spellLike(target, url));
}

/** A request and its response, which are written side by side once both are over. */
export class Exchange {
  readonly request: Block;
  readonly #destination: Destination;
  readonly #url: string;
  readonly #address: string | undefined;
  readonly #date = now();
  readonly #payloadHash: Hash | undefined;
  #response: Block;
  #head: { bytes: Buffer; facts: HeadFacts } | undefined;

  constructor(destination: Destination, url: URL, address: string | undefined) {
    this.#destination = destination;
    this.#url = targetOf(url);
    this.#address = address;
    this.request = new Block(destination.format);
    this.#response = new Block(destination.format);
    this.#payloadHash = destination.format.digests ? createHash('sha1') : undefined;
  }

  addHead(bytes: Buffer, facts: HeadFacts | undefined): void {
    this.#head = facts && { bytes: Buffer.from(bytes), facts };
    this.#response.add(bytes);
  }

  /** The payload digest covers chunk marks too, as Wget's does, or their indexes would not match ours. */
  addBody(bytes: Buffer): void {
    this.#payloadHash?.update(bytes);
    this.#response.add(bytes);
  }

  write(cut: { request?: Truncation; response?: Truncation }): void {
    if (this.request.length === 0) return;
    const { volumes } = this.#destination;
    const id = newRecordId();
    volumes.makeRoom();
    volumes.write({ ...this.#fields('request', id), 'WARC-Truncated': cut.request }, this.request);
    if (this.#response.length > 0) this.#writeResponse(id, cut.response);
  }

  close(): void {
    this.request.close();
    this.#response.close();
  }

  #writeResponse(requestId: string, cut: Truncation | undefined): void {
    const { volumes, index, captures } = this.#destination;
    const head = this.#head;
    const recordId = newRecordId();
    const digest = head && this.#payloadHash && base32Of(this.#payloadHash);
    const fields = {
      ...this.#fields('response', recordId),
      'WARC-Concurrent-To': requestId,
      'WARC-Payload-Digest': digest && `sha1:${digest}`,
      'WARC-Truncated': cut,
    };
    const earlier = digest && !cut && captures?.find(this.#url, digest);
    if (head && earlier) {
      this.#writeRevisit(fields, head.bytes, earlier);
      return;
    }
    const place = volumes.write(fields, this.#response);
    if (head)
      index?.append([
        cdxLine({ ...head.facts, ...place, url: this.#url, date: this.#date, digest, recordId }),
      ]);
  }

  #writeRevisit(fields: Fields, head: Buffer, { recordId, date }: Capture): void {
    const { volumes, format } = this.#destination;
    this.#response.close();
    this.#response = new Block(format);
    const revisit = {
      'WARC-Type': 'revisit',
      'WARC-Profile': SAME_PAYLOAD,
      'WARC-Refers-To': recordId,
      'WARC-Refers-To-Target-URI': this.#url,
      'WARC-Refers-To-Date': date,
      'WARC-Truncated': 'length',
    };
    volumes.write({ ...fields, ...revisit }, this.#response.add(head));
  }

  #fields(type: 'request' | 'response', id: string): Fields {
    return {
      'WARC-Type': type,
      'WARC-Record-ID': id,
      'WARC-Date': this.#date,
      'WARC-Target-URI': this.#url,
      'WARC-IP-Address': this.#address,
      'Content-Type': `application/http;msgtype=${type}`,
    };
  }
}
