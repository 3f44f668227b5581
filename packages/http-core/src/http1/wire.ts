import type { Socket } from 'node:net';
import { Duplex } from 'node:stream';
import { connectionLost } from '../connection/socket-errors.js';
import { HttpError } from '../errors.js';
import { ChunkTidier, type Framing, framingOf, strictHead } from '../message/framing.js';
import { HeadReader, type ParsedHead } from '../message/response-head.js';
import type { Recording } from '../recording/tapping.js';
import { keepReadingAfterHangUp } from './early-answer.js';

/** The party that awaits a response on a wire. */
export interface WireListener {
  readonly method: string;
  /** Bytes moved, in either direction. */
  onActivity(): void;
  onHead(head: ParsedHead, framing: Framing): void;
}

/**
 * What undici sees as its HTTP/1 socket. It differs from a plain one in two ways.
 * Bytes go to the parser at once and uncopied, so the socket can read into one reused buffer; the parser
 * is never paused, and backpressure is applied to the real socket instead.
 * And response heads are read here, leniently, while undici's strict parser gets a tidy stand-in.
 */
export class Wire extends Duplex {
  readonly #socket: Socket;
  #listener: WireListener | undefined;
  #recording: Recording | undefined;
  #headReader: HeadReader | undefined;
  #chunks: ChunkTidier | undefined;
  #framing: Framing | undefined;
  #ignoreLength = false;
  #piece: Buffer | null = null;
  #targetPrefix: string | undefined;
  #reset: Error | undefined;

  constructor(socket: Socket) {
    super({ decodeStrings: false });
    this.#socket = socket;
    keepReadingAfterHangUp(socket, (error: Error): void => {
      this.#reset = error;
    });
    socket.on('error', (error: Error) => this.destroy(connectionLost(error)));
    socket.on('end', () => {
      this.#chunks?.end(this.#parse);
      if (this.#framing === 'close' && !this.#reset && !this.destroyed) this.emit('end');
      else this.destroy(connectionLost(this.#reset));
    });
    socket.on('close', () => this.destroy(connectionLost()));
    // The connection can fail before undici listens.
    this.on('error', () => {});
  }

  expect(listener: WireListener, ignoreLength = false, recording?: Recording): void {
    this.#recording = recording;
    this.#ignoreLength = ignoreLength;
    this.#listener = listener;
    this.#headReader = new HeadReader();
    this.#chunks = undefined;
    this.#framing = undefined;
  }

  /** Puts text before the target in the next request line. */
  prefixTarget(prefix: string): void {
    this.#targetPrefix = prefix;
  }

  /** The response is over: whatever arrives before the next request is junk. */
  idle(): void {
    this.#listener = undefined;
    this.#recording?.end();
  }

  receive(chunk: Buffer): void {
    const listener = this.#listener;
    try {
      if (!listener) throw new HttpError('BAD_RESPONSE', 'the server sent bytes that nothing asked for');
      listener.onActivity();
      const body = this.#headReader ? this.#readHead(this.#headReader, listener, chunk) : chunk;
      if (body.length === 0) return;
      this.#recording?.onBody(body);
      if (this.#chunks) this.#chunks.push(body, this.#parse);
      else this.#parse(body);
    } catch (error) {
      this.destroy(error as Error);
    }
  }

  #readHead(reader: HeadReader, listener: WireListener, chunk: Buffer): Buffer {
    this.#recording?.onHeadBytes(chunk);
    const whole = reader.push(chunk);
    if (!whole) return chunk.subarray(chunk.length);
    const framing = framingOf(whole.head, listener.method, this.#ignoreLength);
    this.#headReader = undefined;
    this.#framing = framing;
    if (framing === 'chunked') this.#chunks = new ChunkTidier();
    this.#recording?.onHead(whole.head, framing, chunk.length - whole.bodyStart);
    listener.onHead(whole.head, framing);
    this.#parse(Buffer.from(strictHead(whole.head, framing), 'latin1'));
    return chunk.subarray(whole.bodyStart);
  }

  readonly #parse = (piece: Buffer): void => {
    if (this.destroyed) return;
    this.#piece = piece;
    this.emit('readable');
    this.#piece = null;
  };

  override read(): Buffer | null {
    const piece = this.#piece;
    this.#piece = null;
    return piece;
  }

  /** undici hands back what follows a response only when it is done with the connection. */
  override unshift(): void {}

  override _read(): void {}

  override _write(chunk: Buffer | string, encoding: BufferEncoding, done: () => void): void {
    this.#recording?.onSent(chunk, encoding);
    const prefix = this.#targetPrefix;
    this.#targetPrefix = undefined;
    const bytes = prefix ? String(chunk).replace(' ', () => ` ${prefix}`) : chunk;
    // A failed write surfaces as the socket's error, or as the end of its input.
    this.#socket.write(bytes, encoding, () => {
      this.#listener?.onActivity();
      done();
    });
  }

  override _destroy(error: Error | null, done: (error: Error | null) => void): void {
    this.#socket.destroy();
    done(error);
  }

  ref(): void {
    this.#socket.ref();
  }

  unref(): void {
    this.#socket.unref();
  }
}
