/** Works on bytes, so any of them can be spelt. A `%` that starts no escape stays. */
export function percentDecode(bytes: Buffer): Buffer {
  const decoded = bytes
    .toString('latin1')
    .replace(/%([\da-f]{2})/gi, (_escape: string, hex: string) =>
      String.fromCharCode(Number.parseInt(hex, 16)),
    );
  return Buffer.from(decoded, 'latin1');
}

/** Escapes each byte that `unsafe` matches. By default, those that `encodeURIComponent` does. */
export function percentEncode(bytes: Buffer, unsafe: RegExp = /[^\w!'()*.~-]/g): Buffer {
  const encoded = bytes
    .toString('latin1')
    .replace(unsafe, (byte: string) => `%${byte.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`);
  return Buffer.from(encoded, 'latin1');
}
