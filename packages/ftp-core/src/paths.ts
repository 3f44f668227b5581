import { HttpError } from '@nget/http-core';

/** The bytes of a path, as latin1. The folder is relative to that of the login, unless it starts with `%2F`. */
export interface RemotePath {
  folder: string;
  /** Empty for the folder itself. */
  name: string;
}

function decode(text: string): string {
  return text.replace(/%([\da-f]{2})/gi, (_escape, hex: string) =>
    String.fromCharCode(Number.parseInt(hex, 16)),
  );
}

/** Escapes every byte that could mean something in a URL or a pattern. */
export function encodeSegment(bytes: string): string {
  return bytes.replace(
    /[^\w.~+,=@()!-]/g,
    (byte) => `%${Buffer.from(byte, 'latin1').toString('hex').toUpperCase()}`,
  );
}

/** FTP has no queries, so a question mark is part of the name. */
export function remotePath({ pathname, search }: URL): RemotePath {
  const path = (pathname + search).slice(1);
  if (/%0[0ad]/i.test(path)) throw new HttpError('BAD_URL', 'an FTP path cannot hold a line break or a NUL');
  const slash = path.lastIndexOf('/');
  return { folder: decode(path.slice(0, Math.max(slash, 0))), name: decode(path.slice(slash + 1)) };
}
