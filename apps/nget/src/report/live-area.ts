import { writeIfOpen } from './streams.js';
import type { OutputStream } from './types.js';

const FRAME_MS = 100;
/** Starts from the second column, because tmux takes an erase from the top left as a page to keep. */
const ERASE_BELOW = '\r \x1b[J\r';
const WRAP_OFF = '\x1b[?7l';
const WRAP_ON = '\x1b[?7h';

export type DrawFrame = (width: number, height: number) => string[];

/**
 * Lines at the foot of a terminal, redrawn on a timer, with other output passing above them.
 *
 * Between frames the cursor rests at the start of the area. Erasing then needs no count of lines, which
 * a resize would falsify, and no terminal mode is left set if the process is killed.
 */
export class LiveArea {
  readonly #terminal: OutputStream;
  readonly #draw: DrawFrame;
  readonly #timer: NodeJS.Timeout;
  #queue: { stream: OutputStream; text: string }[] = [];
  #shown = '';
  #closed = false;

  constructor(terminal: OutputStream, draw: DrawFrame) {
    this.#terminal = terminal;
    this.#draw = draw;
    this.#timer = setInterval(() => this.#show(this.#frame()), FRAME_MS).unref();
  }

  /** Holds text until the next frame, so that a thousand lines cost one redraw. */
  write(stream: OutputStream, text: string): void {
    const last = this.#queue.at(-1);
    if (last?.stream === stream) last.text += text;
    else this.#queue.push({ stream, text });
    if (this.#closed) this.#show('');
  }

  close(): void {
    this.#closed = true;
    clearInterval(this.#timer);
    this.#show('');
  }

  #frame(): string {
    // A terminal of unknown size reports 0. The last column stays free, as writing there can wrap.
    const width = (this.#terminal.columns || 80) - 1;
    const height = Math.max(1, (this.#terminal.rows || 24) - 1);
    const lines = this.#draw(width, height);
    if (lines.length === 0) return '';
    const up = lines.length > 1 ? `\x1b[${lines.length - 1}A` : '';
    return `${WRAP_OFF}${lines.join('\n')}${WRAP_ON}\r${up}`;
  }

  #show(frame: string): void {
    if (frame === this.#shown && this.#queue.length === 0) return;
    // What goes to the terminal goes in one write where it can, which keeps it from flickering.
    let pending = this.#shown ? ERASE_BELOW : '';
    for (const { stream, text } of this.#queue) {
      if (stream === this.#terminal) {
        pending += text;
      } else {
        writeIfOpen(this.#terminal, pending);
        writeIfOpen(stream, text);
        pending = '';
      }
    }
    writeIfOpen(this.#terminal, pending + frame);
    this.#queue = [];
    this.#shown = frame;
  }
}
