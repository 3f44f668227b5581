import { ReplayError, reasonOf } from '../errors.js';
import { type Capture, isPage, type Recording, redirectOf } from '../recording.js';
import { openPayload, type Payload } from './payload.js';
import { parseHead, recordsOf, type WarcRecord } from './records.js';

interface Answer {
  url: string;
  status: number;
  type?: string;
  location?: string;
  /** Its own record's id, and that of its request. */
  ids: (string | undefined)[];
  /** What a revisit may name it by. A revisit has those of the response that it stands for. */
  names: (string | undefined)[];
  /** A revisit has none. */
  payload?: Payload;
}

/** The final head of a response, which may come after interim ones. */
function responseHead(
  opening: string,
): { status: number; fields: Map<string, string>; length: number } | undefined {
  for (let length = 0; ; ) {
    const head = parseHead(opening.slice(length));
    const status = Number(/^HTTP\/[\d.]+ +([1-9]\d\d)/i.exec(head?.line ?? '')?.[1]);
    if (!head || !status) return undefined;
    length += head.length;
    if (status >= 200) return { status, fields: head.fields, length };
  }
}

function answerOf({ fields, place, length, opening }: WarcRecord): Answer | undefined {
  const kind = fields.get('warc-type');
  // Wget puts the URL between angle brackets.
  const urlIn = (name: string): string | undefined =>
    URL.parse(fields.get(name)?.replace(/^<(.*)>$/, '$1') ?? '')?.href;
  const url = urlIn('warc-target-uri');
  if (!url?.startsWith('http') || (kind !== 'revisit' && fields.has('warc-truncated'))) return undefined;
  const id = fields.get('warc-record-id');
  const digest = fields.get('warc-payload-digest');
  const ids = [id, fields.get('warc-concurrent-to')];
  const names = [id, digest, url];
  if (kind === 'resource')
    return {
      url,
      status: 200,
      type: fields.get('content-type'),
      ids,
      names,
      payload: { place, size: length },
    };
  const head = kind === 'response' || kind === 'revisit' ? responseHead(opening) : undefined;
  if (!head || head.status === 304) return undefined;
  const [, last, total] = /^bytes 0-(\d+)\/(\d+)$/.exec(head.fields.get('content-range') ?? '') ?? [];
  if (head.status === 206 && Number(last) + 1 !== Number(total)) return undefined;
  const status = head.status === 206 ? 200 : head.status;
  const target = status >= 300 && status < 400 ? head.fields.get('location') : undefined;
  const location = target === undefined ? undefined : URL.parse(target, url)?.href;
  const answer = { url, status, type: head.fields.get('content-type'), location, ids };
  if (kind === 'revisit')
    return { ...answer, names: [fields.get('warc-refers-to'), digest ?? urlIn('warc-refers-to-target-uri')] };
  const payload = {
    place: { ...place, skip: place.skip + head.length },
    size: length - head.length,
    transferEncoding: head.fields.get('transfer-encoding'),
    contentEncoding: head.fields.get('content-encoding'),
  };
  return { ...answer, names, payload };
}

/** Adds the responses of archives. A revisit may stand for a response in any of them. */
export async function addArchives(
  recording: Recording,
  files: readonly string[],
  onNotice: (message: string) => void,
  signal?: AbortSignal,
): Promise<void> {
  const answers: Answer[] = [];
  /** The ids of the requests that were no GET, and of their responses. */
  const others = new Set<string | undefined>();
  for (const file of files) {
    let count = 0;
    try {
      for await (const record of recordsOf(file)) {
        // Small records are read without a pause in which a signal could arrive.
        if (++count % 256 === 0) await new Promise(setImmediate);
        signal?.throwIfAborted();
        const { fields, opening } = record;
        if (fields.get('warc-type') === 'request' && /^(?!GET )[A-Z]+ /.test(opening))
          others.add(fields.get('warc-record-id')).add(fields.get('warc-concurrent-to'));
        const answer = answerOf(record);
        if (answer) answers.push(answer);
      }
    } catch (error) {
      signal?.throwIfAborted();
      if (count > 0) onNotice(`only the first ${count} records of ${file} can be read: ${reasonOf(error)}`);
      else if ((error as NodeJS.ErrnoException).syscall)
        throw new ReplayError('FILE_IO', `cannot read ${file}: ${reasonOf(error)}`, error);
      else if (files.length > 1) onNotice(`${file} cannot be read: ${reasonOf(error)}`);
      else
        throw new ReplayError('NO_RECORDING', `${file} is neither a mirror's folder nor a WARC file`, error);
    }
  }
  others.delete(undefined);
  const payloads = new Map<string | undefined, Payload>();
  for (const { names, payload } of answers)
    for (const name of names) if (name && payload) payloads.set(name, payload);
  let orphans = 0;
  let start: string | undefined;
  for (const { url, status, type, location, ids, names, payload: own } of answers) {
    if (ids.some((id) => others.has(id))) continue;
    const payload = own ?? names.map((name) => payloads.get(name)).find(Boolean);
    if (location) recording.add(redirectOf(url, location, status));
    else if (!payload) orphans++;
    else {
      const capture: Capture = { url, status, type, open: () => openPayload(payload, url, type) };
      recording.add(capture);
      if (isPage(capture) && !url.endsWith('/robots.txt')) start ??= url;
    }
  }
  if (start) recording.starts.push(start);
  if (orphans > 0)
    onNotice(`responses that are kept in an earlier archive: ${orphans}; name that archive too`);
}
