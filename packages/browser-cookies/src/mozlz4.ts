const MAGIC = 'mozLz40\0';
const MAX_BYTES = 256 * 1024 * 1024;

/** Unpacks Firefox's wrapping of one LZ4 block. Throws a RangeError if it is damaged. */
export function unpackMozLz4(file: Buffer): Buffer {
  const size = file.readUInt32LE(MAGIC.length);
  if (file.toString('latin1', 0, MAGIC.length) !== MAGIC || size > MAX_BYTES)
    throw new RangeError('bad header');
  const output = Buffer.alloc(size);
  let from = MAGIC.length + 4;
  let to = 0;
  function lengthFrom(start: number): number {
    let length = start;
    for (let more = start === 15; more; more = file[from++] === 255) length += file.readUInt8(from);
    return length;
  }
  while (from < file.length) {
    const token = file.readUInt8(from++);
    const literals = lengthFrom(token >> 4);
    to += file.copy(output, to, from, from + literals);
    from += literals;
    if (from >= file.length) break;
    const distance = file.readUInt16LE(from);
    from += 2;
    const end = to + lengthFrom(token & 15) + 4;
    if (distance === 0 || distance > to || end > size) throw new RangeError('bad match');
    // Byte by byte, since a match may overlap what it writes.
    for (; to < end; to++) output[to] = output[to - distance] as number;
  }
  if (to !== size) throw new RangeError('cut short');
  return output;
}
