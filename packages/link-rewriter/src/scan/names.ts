/** Recognises names in place and in any case, since most tags and attributes are not worth a substring. */
export class Names {
  private readonly buckets: (string[] | undefined)[] = new Array(32 * 32).fill(undefined);

  constructor(readonly all: readonly string[]) {
    for (const name of all) {
      const key = (name.length << 5) | (name.charCodeAt(0) & 31);
      this.buckets[key] = [...(this.buckets[key] ?? []), name];
    }
  }

  find(text: string, start: number, end: number): string | undefined {
    const length = end - start;
    const bucket = length < 32 ? this.buckets[(length << 5) | (text.charCodeAt(start) & 31)] : undefined;
    if (bucket === undefined) return undefined;
    for (const name of bucket) {
      let index = 0;
      while (index < length && (text.charCodeAt(start + index) | 0x20) === name.charCodeAt(index)) index++;
      if (index === length) return name;
    }
    return undefined;
  }
}
