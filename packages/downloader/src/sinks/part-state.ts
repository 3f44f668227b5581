import type { Span } from '../plan/spans.js';
import type { Version } from '../plan/version.js';
import type { Owner } from './owner.js';

const FORMAT = 'nget-part';
const FORMAT_VERSION = 1;

/** What is stored beside an unfinished download. */
export interface PartState extends Version {
  /** Absent once the process has let go. */
  owner?: Owner;
  /** The base name of the file that holds the bytes. */
  part?: string;
  /** The SHA-256 of the URL, which may itself hold a secret. Absent if the bytes cannot be resumed. */
  source?: string;
  /** The bytes that are written. Absent for one stream, where the size of the file says it. */
  done?: Span[];
  /** All of the file is there, and only its renaming failed. */
  whole?: boolean;
  /** While one stream is written: how much of it is on the disk. The rest holds only during the same `boot`. */
  flushed?: number;
  boot?: string;
}

export function formatState(state: PartState): string {
  return `${JSON.stringify({ format: FORMAT, version: FORMAT_VERSION, ...state })}\n`;
}

/** Returns undefined for anything that is not a sound state in a known version. */
export function parseState(text: string): PartState | undefined {
  try {
    const { format, version, owner, ...fields } = JSON.parse(text);
    const { part, source, etag, lastModified, total, done, whole, flushed, boot } = fields;
    const sound =
      format === FORMAT &&
      version === FORMAT_VERSION &&
      (owner === undefined || (typeof owner.host === 'string' && isCount(owner.pid) && owner.pid > 0)) &&
      [part, source, etag, lastModified, boot].every(
        (value) => value === undefined || typeof value === 'string',
      ) &&
      [total, flushed].every((value) => value === undefined || isCount(value)) &&
      (whole === undefined || whole === true) &&
      (done === undefined || (total !== undefined && areSpansWithin(done, total)));
    return sound ? { owner, part, source, etag, lastModified, total, done, whole, flushed, boot } : undefined;
  } catch {
    return undefined;
  }
}

function isCount(value: unknown): value is number {
  return Number.isSafeInteger(value) && (value as number) >= 0;
}

function areSpansWithin(spans: unknown, total: number): boolean {
  if (!Array.isArray(spans) || !spans.every((span) => Array.isArray(span) && span.length === 2)) return false;
  const bounds: unknown[] = spans.flat();
  return bounds.every((bound, index) => isCount(bound) && bound <= Number(bounds[index + 1] ?? total));
}
