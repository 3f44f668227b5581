export type Algorithm = 'sha512' | 'sha256' | 'sha1' | 'md5';

export interface Checksum {
  algorithm: Algorithm;
  /** In lower case. */
  hex: string;
}

export interface Pieces {
  algorithm: Algorithm;
  length: number;
  hexes: string[];
}

export interface Resource {
  /** Its scheme is http, https, ftp or ftps. */
  url: URL;
  /** From 1, the best, to 999999. */
  priority: number;
  /** A country code in lower case. */
  location?: string;
}

/** Where a further description of a file is, such as a torrent or another Metalink document. */
export interface Metaurl extends Resource {
  mediaType: string;
  /** The name of the file in that description. */
  name?: string;
}

/** Where a file is, and how to tell that it is right. Resources are in the order given. */
export interface Description {
  mirrors: Resource[];
  metaurls: Metaurl[];
  size?: number;
  /** The strongest one given. */
  checksum?: Checksum;
  pieces?: Pieces;
}

export interface MetalinkFile extends Description {
  /** A relative path with `/` between its segments, none of which is empty, `.` or `..`. */
  name: string;
}

export interface RefusedFile {
  name: string;
  /** A message that names the file and the cause. */
  refusal: string;
}
