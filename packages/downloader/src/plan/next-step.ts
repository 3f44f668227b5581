import type { Failure, Held, Lessons, Policy, Said, Step } from './facts.js';
import { agree, modifiedAt, OVERLAP_BYTES, strongValidator, vouches } from './version.js';

/** Compared where something speaks against the bytes being of one file. */
const WIDE_OVERLAP_BYTES = 16 * 1024;
/** How often to ask again for the node that has the version held; more once it is known to come round. */
const PATIENCE = 3;
const FARM_PATIENCE = 24;
/** No file changes this often in a few requests and keeps its size and bytes: the validators mean nothing. */
const MEANINGLESS_RIVALS = 3;
/** Beyond this, each new start costs a try. */
const FREE_RESTARTS = 3;
/** Some file systems round times down to two seconds. */
const CLOCK_SLACK_MS = 1000;

interface Facts {
  held: Held;
  policy: Policy;
  lessons: Lessons;
}

/**
 * The next step of a download, from what is held, the server's latest answer if one is at hand, and the
 * user's policy. Each step carries the lessons for the next call.
 */
export function nextStep(held: Held, said: Said | undefined, policy: Policy, lessons: Lessons): Step {
  const facts = { held, policy, lessons };
  if (!said) return opening(facts);
  const holds = held.count > 0 && (policy.resumable || !held.rewindable);
  switch (said.kind) {
    case 'refusal':
      return holds ? fail('refused', lessons) : replace(lessons);
    case 'whole':
      return holds ? afterWhole(said, facts) : replace(lessons);
    case 'range':
      return goesOn(facts) ? afterRange(said, facts) : afterFirstRange(said, facts);
    case 'no range':
      return holds ? afterNoRange(said, facts) : withoutRanges(facts);
    case 'wrong range':
      return withoutRanges(facts);
  }
}

/** Whether to ask for what follows the bytes held, rather than for the whole file. */
function goesOn({ held, policy, lessons }: Facts): boolean {
  const comparable = held.origin === 'own' ? held.count > 0 : held.size > 0;
  return comparable && policy.resumable && lessons.ranges && !lessons.outdated;
}

function opening(facts: Facts): Step {
  const { held, policy, lessons } = facts;
  const { size, count, origin, version } = held;
  if (!goesOn(facts)) return { do: 'ask', ask: {}, lessons };
  if (held.whole && origin === 'own') return { do: 'finish', lessons };
  if (isTrusted(held, policy)) return { do: 'ask', ask: { from: size }, lessons };
  const suspect = origin === 'other URL' || lessons.doubts > 0 || lessons.rivals.length > 0;
  if (origin === 'own' && !suspect && count !== version.total) {
    if (lessons.ifRange && strongValidator(version))
      return { do: 'ask', ask: { from: size, ifRange: true }, lessons };
    if (policy.verified && held.rewindable) return { do: 'ask', ask: { from: size }, lessons };
  }
  const from = Math.max(0, size - (suspect ? WIDE_OVERLAP_BYTES : OVERLAP_BYTES));
  return { do: 'ask', ask: { from }, lessons };
}

function afterWhole(said: Said, facts: Facts): Step {
  const { held, policy, lessons } = facts;
  const { asked, version, overlap, empty } = said;
  const { total = Infinity } = version;
  // A stray part is not written to, whatever comes.
  if (said.strayPage && held.origin !== 'stray part') return fail('page', lessons);
  if (isTrusted(held, policy) && !lessons.outdated && (empty || total <= held.size))
    return { do: 'leave', lessons };
  if (empty && (held.origin === 'own' || held.origin === 'other URL')) return fail('empty', lessons);
  // Some servers send just the range, and call it 200.
  if (overlap === 'differs' && asked.from) return startAgain(facts);
  if (goesOn(facts) && !empty && overlap !== 'differs' && sizeFits(held, said)) {
    // Some answer 200 to any ETag in If-Range, and a node of a farm does so to another's.
    if (asked.ifRange) return opening({ held, policy, lessons: { ...lessons, ifRange: false } });
    // The answer that named the file need not be read, unless it outdates a part that is whole.
    if (asked.from === undefined && (!held.whole || agree(held.version, version))) return opening(facts);
  }
  if (held.rewindable) return replace(lessons);
  return agree(held.version, version) ? { do: 'append', lessons } : fail('changed', lessons);
}

/** A range from the first byte, which may be followed by others. */
function afterFirstRange({ empty, strayPage }: Said, facts: Facts): Step {
  if (strayPage && facts.held.origin !== 'stray part') return fail('page', facts.lessons);
  if (!facts.held.rewindable) return fail('changed', facts.lessons);
  return empty ? withoutRanges(facts) : replace(facts.lessons);
}

function afterRange(said: Said, facts: Facts): Step {
  const { held, policy, lessons } = facts;
  if (isTrusted(held, policy)) return sizeFits(held, said) ? join(lessons, true) : { do: 'leave', lessons };
  if (said.overlap === 'differs' || !sizeFits(held, said)) return startAgain(facts);
  // The answer that named the file shows nothing of where the bytes held end.
  if (said.asked.from === undefined) return opening(facts);
  const agrees = agree(held.version, said.version);
  if (held.origin === 'own') return agrees ? afterOwnVersion(said, facts) : afterRival(said, facts);
  const changed =
    held.origin === 'other URL'
      ? !agrees && (said.overlap === 'blank' || isNewer(said, held))
      : isNewer(said, held);
  return changed || !said.overlap ? startAgain(facts) : join(lessons, true);
}

function afterOwnVersion({ asked, version, overlap }: Said, facts: Facts): Step {
  const { held, policy, lessons } = facts;
  const vouched = asked.ifRange || vouches(held.version, version);
  if (!vouched && !overlap && held.size > 0 && !policy.verified) return askAgain(facts);
  return join({ ...lessons, farm: lessons.farm || lessons.doubts > 0 }, !vouched);
}

/** The size is the same and no byte speaks against it, yet the validators are another version's. */
function afterRival({ version, overlap }: Said, facts: Facts): Step {
  const { held, policy } = facts;
  const key = `${version.etag} ${version.lastModified}`;
  const { rivals: known } = facts.lessons;
  const rivals = known.includes(key) || known.length >= MEANINGLESS_RIVALS ? known : [...known, key];
  const lessons = { ...facts.lessons, rivals };
  if (policy.verified && (overlap || held.rewindable)) return join(lessons, true);
  if (overlap === 'same' && rivals.length >= MEANINGLESS_RIVALS) return join(lessons, true);
  return askAgain({ held, policy, lessons });
}

/** Nothing follows the bytes held: either they are the whole file, or it is another file now. */
function afterNoRange(said: Said, facts: Facts): Step {
  const { held, policy, lessons } = facts;
  const { total = said.asked.from === held.count ? (held.version.total ?? held.count) : undefined } =
    said.version;
  if (total === undefined || total > held.count) return withoutRanges(facts);
  if (isTrusted(held, policy)) return { do: total === held.size ? 'finish' : 'leave', lessons };
  const same = held.origin !== 'other URL' && agree(held.version, said.version) && !isNewer(said, held);
  return same && total === held.size ? { do: 'finish', lessons } : startAgain(facts);
}

function askAgain({ held, policy, lessons }: Facts): Step {
  const doubts = lessons.doubts + 1;
  if (doubts <= (lessons.farm ? FARM_PATIENCE : PATIENCE))
    return opening({ held, policy, lessons: { ...lessons, doubts } });
  return startAgain({ held, policy, lessons });
}

function startAgain({ held, lessons: before }: Facts): Step {
  if (!held.rewindable) return fail('changed', before);
  const lessons = { ...before, outdated: true, restarts: before.restarts + 1 };
  return lessons.restarts > FREE_RESTARTS ? fail('changed', lessons) : { do: 'ask', ask: {}, lessons };
}

function withoutRanges({ policy, lessons }: Facts): Step {
  if (!policy.resumable || !lessons.ranges) return fail('bad range', lessons);
  return { do: 'ask', ask: {}, lessons: { ...lessons, ranges: false } };
}

function join(lessons: Lessons, unproven: boolean): Step {
  return { do: 'append', lessons: { ...lessons, doubts: 0, joined: lessons.joined || unproven } };
}

function replace(lessons: Lessons): Step {
  const untouched = !lessons.outdated && !lessons.joined && lessons.doubts + lessons.rivals.length === 0;
  if (untouched) return { do: 'replace', lessons };
  return { do: 'replace', lessons: { ...lessons, outdated: false, joined: false, doubts: 0, rivals: [] } };
}

function fail(why: Failure, lessons: Lessons): Step {
  return { do: 'fail', why, lessons };
}

function isTrusted({ origin }: Held, { trustsFile }: Policy): boolean {
  return trustsFile && origin === 'final file';
}

function sizeFits(held: Held, { version: { total } }: Said): boolean {
  return total === undefined || (total >= held.count && total === (held.version.total ?? total));
}

function isNewer({ version }: Said, { writtenAtMs = Infinity }: Held): boolean {
  return Number(modifiedAt(version)) > writtenAtMs + CLOCK_SLACK_MS;
}
