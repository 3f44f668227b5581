import { HttpError } from '@nget/http-core';
import { type FileInfo, parseList } from 'basic-ftp';
import type { Reply } from './control.js';
import { encodeSegment } from './paths.js';
import type { Session } from './session.js';
import { Transfer } from './transfer.js';
import type { Listing, ListingEntry } from './types.js';

const MAX_LISTING_BYTES = 64 * 1024 * 1024;
/** Room for a name and a link's target. The parser's time grows steeply with the words of a line. */
const MAX_LINE_LENGTH = 2048;

const asText = (bytes: string): string => Buffer.from(bytes, 'latin1').toString();

/** Undefined for a line in no known format. One such line must not cost the whole folder. */
function parseLine(line: string): FileInfo[] | undefined {
  // MLSD's types may come in any case, but the parser knows only one.
  const tidy = line.replace(/^(\S*;)?type=[a-z]+;/i, (facts) => facts.toLowerCase());
  // The mark of a security context or of extended attributes follows the permissions.
  const plain = tidy.replace(/^([-a-z][-rwxsStT]{9})[.@]/, '$1');
  try {
    return line.length > MAX_LINE_LENGTH ? undefined : parseList(plain);
  } catch {
    return undefined;
  }
}

function kindOf(info: FileInfo): ListingEntry['kind'] | undefined {
  if (info.isSymbolicLink) return 'link';
  if (info.isDirectory) return 'folder';
  return info.isFile ? 'file' : undefined;
}

/** Reads an MLSD, Unix or DOS listing of `folder`. Names that are not one path segment are left out. */
export function parseListing(raw: Buffer, folder: URL): Listing {
  const lines = raw.toString('latin1').split(/\r?\n/);
  const parsed = lines.filter((line) => line && !/[\0\r]/.test(line)).map(parseLine);
  if (parsed.length > 0 && parsed.every((infos) => infos === undefined)) {
    throw new HttpError('BAD_RESPONSE', 'the listing is not in MLSD, Unix or DOS format');
  }
  const entries = new Map<string, ListingEntry>();
  for (const info of parsed.flatMap((infos) => infos ?? [])) {
    const { name, permissions, link } = info;
    const kind = kindOf(info);
    if (!kind || /^\.{0,2}$|\//.test(name) || entries.has(name)) continue;
    entries.set(name, {
      name: asText(name),
      url: new URL(`./${encodeSegment(name)}${kind === 'folder' ? '/' : ''}`, folder),
      kind,
      size: info.size,
      modified: asText(info.rawModifiedAt),
      mode: permissions && ((permissions.user << 6) | (permissions.group << 3) | permissions.world) & 0o777,
      target: link && asText(link),
    });
  }
  return { raw, entries: [...entries.values()] };
}

async function fetchListing(session: Session, command: string): Promise<Buffer | Reply> {
  const transfer = new Transfer(session);
  const refused = await transfer.start(command);
  if (refused) return refused;
  const chunks: Buffer[] = [];
  if (await transfer.read((chunk) => void chunks.push(chunk), MAX_LISTING_BYTES))
    return Buffer.concat(chunks);
  throw new HttpError('BAD_RESPONSE', `the listing is over the limit of ${MAX_LISTING_BYTES} bytes`);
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
  // `-a` shows hidden files, but some servers take it for a name, and refuse it or list nothing.
  const all = await fetchListing(session, 'LIST -a');
  if (Buffer.isBuffer(all) && all.length > 0) return all;
  const plain = await fetchListing(session, 'LIST');
  if (Buffer.isBuffer(plain) && plain.length > 0) lacks.add('LIST -a');
  return plain;
}
