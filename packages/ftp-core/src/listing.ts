import { HttpError } from '@nget/http-core';
import type { Reply } from './control.js';
import { readLine } from './listing-line.js';
import { encodeSegment } from './paths.js';
import type { Session } from './session.js';
import { Transfer } from './transfer.js';
import type { Listing, ListingEntry } from './types.js';

const MAX_LISTING_BYTES = 64 * 1024 * 1024;
/** The count of blocks that `ls` starts with, in any language: `total 12`, `insgesamt 1,5M`. */
const TOTAL = /^[a-z\x80-\xff]+(?: [a-z\x80-\xff]+)?(?: ?:)? +\d[\d.,]* ?[kmgt]?i?b? *$/i;
const SHOWN_LENGTH = 100;

const asText = (bytes: string): string => Buffer.from(bytes, 'latin1').toString();

function describeUnread(unread: string[], folder: URL): string {
  const count = unread.length === 1 ? '1 line' : `${unread.length} lines`;
  const first = JSON.stringify(asText(unread[0]?.slice(0, SHOWN_LENGTH) ?? ''));
  return `${count} of the listing of ${folder.href} cannot be read, so files may be missing; the first is ${first}`;
}

/** Reads an MLSD, Unix or DOS listing of `folder`. A name that is not one path segment counts as unread. */
export function parseListing(raw: Buffer, folder: URL): Listing {
  const lines = raw
    .toString('latin1')
    .split(/\r?\r?\n/)
    .filter((line) => line.trim() !== '');
  const entries = new Map<string, ListingEntry>();
  const unread: string[] = [];
  let anyKnown = false;
  for (const [index, line] of lines.entries()) {
    const isTotal = (index === 0 || /^total /i.test(line)) && TOTAL.test(line);
    const entry = isTotal ? 'other' : readLine(line);
    anyKnown ||= entry !== undefined;
    if (entry === 'other') continue;
    if (!entry || /^$|\//.test(entry.name)) {
      unread.push(line);
    } else if (!entries.has(entry.name)) {
      const { name, kind, modified, target } = entry;
      entries.set(name, {
        ...entry,
        name: asText(name),
        url: new URL(`./${encodeSegment(name)}${kind === 'folder' ? '/' : ''}`, folder),
        modified: asText(modified),
        target: target && asText(target),
      });
    }
  }
  const listing: Listing = { raw, entries: [...entries.values()] };
  if (unread.length === 0) return listing;
  const problem = describeUnread(unread, folder);
  if (anyKnown) return { ...listing, problem };
  throw new HttpError('BAD_RESPONSE', `the listing is not in MLSD, Unix or DOS format: ${problem}`);
}

async function fetchListing(session: Session, command: string): Promise<Buffer | Reply> {
  const transfer = new Transfer(session);
  const refused = await transfer.start(command);
  if (refused) return refused;
  const chunks: Buffer[] = [];
  try {
    if (await transfer.read((chunk) => void chunks.push(chunk), MAX_LISTING_BYTES))
      return Buffer.concat(chunks);
  } catch (error) {
    // Some servers open the transfer before they look for a file named `-a`.
    const reply = transfer.lateRefusal;
    if (command === 'LIST -a' && reply && (reply.code === 450 || reply.code >= 500)) return reply;
    throw error;
  }
  throw new HttpError('BAD_RESPONSE', `the listing is over the limit of ${MAX_LISTING_BYTES} bytes`);
}

function hasEntry(raw: Buffer): boolean {
  return raw
    .toString('latin1')
    .split(/\r?\r?\n/)
    .some((line) => readLine(line) !== undefined);
}

/** The listing of the current folder, or the refusal. */
export async function listFolder(session: Session): Promise<Buffer | Reply> {
  const { lacks } = session;
  if (!lacks.has('MLSD')) {
    const answer = await fetchListing(session, 'MLSD');
    if (Buffer.isBuffer(answer) || answer.code < 500 || answer.code > 504) return answer;
    lacks.add('MLSD');
  }
  if (lacks.has('LIST -a')) return fetchListing(session, 'LIST');
  // `-a` shows hidden files, but some servers take it for a name, and refuse it, list nothing or
  // send the complaint of `ls`.
  const all = await fetchListing(session, 'LIST -a');
  if (Buffer.isBuffer(all) && hasEntry(all)) return all;
  const plain = await fetchListing(session, 'LIST');
  if (Buffer.isBuffer(plain) && plain.length > 0) lacks.add('LIST -a');
  return plain;
}
