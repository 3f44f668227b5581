import type { Span } from '../spans.js';
import type { Version } from '../version.js';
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
}

export function formatState(state: PartState): string {
  return `${JSON.stringify({ format: FORMAT, version: FORMAT_VERSION, ...state })}\n`;
}

/** Returns undefined for anything that is not a sound state in a known version. */
export function parseState(text: string): PartState | undefined {
  try {
    const { format, version, owner, part, source, etag, lastModified, total, done } = JSON.parse(text);
    const sound =
      format === FORMAT &&
      version === FORMAT_VERSION &&
      (owner === undefined || (typeof owner.host === 'string' && isCount(owner.pid) && owner.pid > 0)) &&
      [part, source, etag, lastModified].every((value) => value === undefined || typeof value === 'string') &&
      (total === undefined || isCount(total)) &&
      (done === undefined || (total !== undefined && areSpansWithin(done, total)));
    return sound ? { owner, part, source, etag, lastModified, total, done } : undefined;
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
