const MAX_BYTES = 255;
const HASH_LENGTH = 16;
const EXTENSION = /(?:\.tar)?\.[a-z\d]{1,10}$/i;

/**
 * `name + suffix` in at most 255 bytes. A name that is too long keeps its start and its extension,
 * around a hash of the whole, so that distinct names stay distinct.
 */
export function fitName(name: string, suffix: string): string {
  const whole = name + suffix;
  // A UTF-16 unit is at most three bytes.
  if (whole.length * 3 <= MAX_BYTES || Buffer.byteLength(whole) <= MAX_BYTES) return whole;
  const hash = process.getBuiltinModule('node:crypto').createHash('sha256').update(whole, 'utf16le');
  const tail = `~${hash.digest('hex').slice(0, HASH_LENGTH)}${EXTENSION.exec(name)?.[0] ?? ''}${suffix}`;
  const room = MAX_BYTES - Buffer.byteLength(tail);
  // A suffix that leaves no room is shortened along with the name.
  return room < 0 ? fitName(whole, '') : firstBytes(name, room) + tail;
}

/** The longest start of `text` that fits `limit` bytes, ending between characters. */
function firstBytes(text: string, limit: number): string {
  return text.slice(0, new TextEncoder().encodeInto(text, new Uint8Array(limit)).read);
}
