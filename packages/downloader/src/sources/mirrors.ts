import type { Span } from '../plan/spans.js';

/** The URLs of one file that are still trusted, and which of them sent which bytes. */
export class Mirrors {
  /** Best first. The last one is never dropped. */
  readonly urls: URL[];
  /** Set once wrong bytes came from a mix of mirrors: from then on one at a time sends, and can be blamed. */
  solo = false;
  #sent: { span: Span; url: URL }[] = [];

  constructor(urls: URL[]) {
    this.urls = urls;
  }

  get current(): URL {
    return this.urls[0] as URL;
  }

  /** Returns whether others are left to go on with. */
  drop(url: URL): boolean {
    if (this.urls.includes(url) && this.urls.length === 1) return false;
    if (this.urls.includes(url)) this.urls.splice(this.urls.indexOf(url), 1);
    return true;
  }

  /** Lets the others have their turn. Returns whether there are any. */
  postpone(): boolean {
    this.urls.push(this.urls.shift() as URL);
    return this.urls.length > 1;
  }

  record(span: Span, url: URL): void {
    if (span[0] < span[1]) this.#sent.push({ span, url });
  }

  forget(): void {
    this.#sent = [];
  }

  /** Drops each mirror that alone sent a wrong span. Returns whether fetching the spans again can help. */
  blame(wrong: readonly Span[]): boolean {
    let hopeful = true;
    let found = false;
    for (const [start, end] of wrong) {
      const senders = new Set(
        this.#sent.filter(({ span }) => span[0] < end && start < span[1]).map(({ url }) => url),
      );
      const [sender] = senders;
      if (!sender || senders.size > 1) continue;
      found = true;
      hopeful &&= this.drop(sender);
    }
    // What is fetched again has a new sender; the rest is proven, or dropped by the caller.
    this.forget();
    if (found) return hopeful;
    hopeful = !this.solo || this.drop(this.current);
    this.solo = true;
    return hopeful;
  }
}
