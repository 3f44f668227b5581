import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { NO_LESSONS } from '../src/plan/facts.js';
import { nextStep } from '../src/plan/next-step.js';

const A = { etag: '"a"', total: 90_000 };
const B = { etag: '"b"', total: 90_000 };
const BARE = { total: 90_000 };
const NEWER = { ...B, lastModified: 'Wed, 01 Jan 2025 00:00:00 GMT' };
const OWN = { size: 50_000, count: 50_000, origin: 'own', version: A, whole: false, rewindable: true };
const NOTHING = { size: 0, count: 0, version: {} };
const OTHER = { origin: 'other URL', writtenAtMs: 0 };
const FILE = { origin: 'final file', version: {}, writtenAtMs: 0 };
const POLICY = { resumable: true, trustsFile: false, verified: false };
const TRUST = { policy: { trustsFile: true } };

const range = (version, overlap, asked = { from: 49_488 }) => ({ kind: 'range', version, overlap, asked });
const whole = (version, more = {}) => ({ kind: 'whole', version, asked: { from: 50_000 }, ...more });
const noRange = (total) => ({ kind: 'no range', version: { total }, asked: { from: 50_000 } });

function words(step) {
  if (step.do === 'fail') return `fail: ${step.why}`;
  if (step.do !== 'ask') return step.do;
  return `ask ${step.ask.from ?? 'all'}${step.ask.ifRange ? ' if-range' : ''}`;
}

test.each([
  ['nothing held', NOTHING, undefined, 'ask all'],
  ['a strong validator', {}, undefined, 'ask 50000 if-range'],
  ['no validator', { version: BARE }, undefined, 'ask 49488'],
  ['a weak validator', { version: { etag: 'W/"a"' } }, undefined, 'ask 49488'],
  ['the part of another URL', OTHER, undefined, 'ask 33616'],
  ['a short file', FILE, undefined, 'ask 49488'],
  ['a short file, trusted', FILE, undefined, 'ask 50000', TRUST],
  ['a part that lacks only its name', { whole: true }, undefined, 'finish'],
  ['a POST', {}, undefined, 'ask all', { policy: { resumable: false } }],

  ['the range of the version held', {}, range(A, undefined, { from: 50_000 }), 'append'],
  ['a range without validators, not compared', {}, range(BARE, undefined, { from: 50_000 }), 'ask 33616'],
  ['a range without validators, compared', { version: BARE }, range(BARE, 'same'), 'append'],
  ['other bytes', {}, range(A, 'differs'), 'ask all'],
  ['other bytes for a pipe', { rewindable: false }, range(A, 'differs'), 'fail: changed'],
  ['another size', {}, range({ ...A, total: 90_001 }, 'same'), 'ask all'],
  ['another ETag', {}, range(B, 'same'), 'ask 33616'],
  ['another ETag, and a checksum', {}, range(B, 'same'), 'append', { policy: { verified: true } }],
  ['another ETag for good', {}, range(B, 'same'), 'ask all', { lessons: { doubts: 3 } }],
  ['another ETag of a farm', {}, range(B, 'same'), 'ask 33616', { lessons: { doubts: 3, farm: true } }],
  ['a new ETag each time', {}, range(B, 'same'), 'append', { lessons: { rivals: ['c', 'd'] } }],
  ['that, among zeros', {}, range(B, 'blank'), 'ask 33616', { lessons: { rivals: ['c', 'd'] } }],
  ['a new link to the same bytes', OTHER, range(B, 'same'), 'append'],
  ['a new link to a newer file', OTHER, range(NEWER, 'same'), 'ask all'],
  ['a new link, among zeros', OTHER, range(B, 'blank'), 'ask all'],
  ['a short file that is older', FILE, range(NEWER, 'same'), 'ask all'],
  ['a trusted file', FILE, range(NEWER, undefined, { from: 50_000 }), 'append', TRUST],

  ['200 to If-Range', {}, whole(A, { overlap: 'same', asked: { from: 50_000, ifRange: true } }), 'ask 49488'],
  ['200 to a plain range', {}, whole(A, { overlap: 'same' }), 'replace'],
  ['200 that may be the range', {}, whole({}, { overlap: 'differs' }), 'ask all'],
  ['200 for a pipe', { rewindable: false }, whole(A), 'append'],
  ['200 of another version for a pipe', { rewindable: false }, whole(B), 'fail: changed'],
  ['a login page', {}, whole({ total: 99 }, { overlap: 'differs', strayPage: true }), 'fail: page'],
  ['an empty reply', {}, whole({ total: 0 }, { empty: true }), 'fail: empty'],
  ['an empty reply to a trusted file', FILE, whole({ total: 0 }, { empty: true }), 'leave', TRUST],
  ['an error page that is wanted', {}, { kind: 'refusal', version: {}, asked: {} }, 'fail: refused'],
  ['that, with nothing held', NOTHING, { kind: 'refusal', version: {}, asked: {} }, 'replace'],

  ['416 at the end', { version: { etag: '"a"' } }, noRange(50_000), 'finish'],
  ['416 of a shorter file', {}, noRange(10), 'ask all'],
  ['416 of a shorter file than a trusted one', FILE, noRange(10), 'leave', TRUST],
  ['416 within the file', {}, noRange(90_000), 'ask all'],
  ['a wrong range', {}, { ...range(A), kind: 'wrong range' }, 'ask all'],
  ['one more', {}, { ...range(A), kind: 'wrong range' }, 'fail: bad range', { lessons: { ranges: false } }],
])('%s', (_name, held, said, expected, { policy = {}, lessons = {} } = {}) => {
  const step = nextStep({ ...OWN, ...held }, said, { ...POLICY, ...policy }, { ...NO_LESSONS, ...lessons });
  expect(words(step)).toBe(expected);
});

describe('for any facts', () => {
  const maybe = (...values) => fc.constantFrom(undefined, ...values);
  const version = fc.record({
    etag: maybe('"a"', '"b"', 'W/"a"'),
    lastModified: maybe(NEWER.lastModified, 'Thu, 01 Jan 1970 00:00:00 GMT'),
    total: maybe(0, 10, 50_000, 90_000),
  });
  const held = fc
    .record({
      size: fc.constantFrom(0, 10, 50_000),
      beyond: fc.constantFrom(0, 0, 1000),
      origin: fc.constantFrom('own', 'own', 'other URL', 'stray part', 'final file'),
      version,
      writtenAtMs: maybe(5000),
      whole: fc.constant(false),
      rewindable: fc.boolean(),
    })
    .map((each) => ({ ...each, count: each.size + each.beyond }));
  const said = fc.record({
    asked: fc.record({ from: maybe(0, 49_488, 50_000), ifRange: fc.boolean() }),
    kind: fc.constantFrom('whole', 'range', 'range', 'wrong range', 'no range', 'refusal'),
    version,
    overlap: maybe('same', 'blank', 'differs'),
    empty: fc.boolean(),
    strayPage: fc.boolean(),
  });
  const policy = fc.record({
    resumable: fc.constant(true),
    trustsFile: fc.boolean(),
    verified: fc.boolean(),
  });
  const lessons = fc
    .record({ ranges: fc.boolean(), outdated: fc.boolean(), doubts: fc.nat(4), farm: fc.boolean() })
    .map((each) => ({ ...NO_LESSONS, ...each }));

  const always = (check) =>
    fc.assert(
      fc.property(held, fc.option(said, { nil: undefined }), policy, lessons, (...facts) =>
        check(nextStep(...facts), ...facts),
      ),
      { seed: 13, numRuns: 20_000 },
    );

  test('no input discards bytes before others are in hand', () =>
    always((step, held, said) => {
      if (step.do !== 'replace' || held.count === 0) return true;
      // A part is written beside these two, which stay until it is whole.
      const untouched = held.origin === 'stray part' || held.origin === 'final file';
      const arrives =
        said?.kind === 'range' ? !said.empty : said?.kind === 'whole' && !said.empty && !said.strayPage;
      return held.rewindable && (arrives || (untouched && said?.kind === 'whole'));
    }));

  test('a range is never joined to bytes, a size or a lone validator that speaks against it', () =>
    always((step, held, said, policy) => {
      if (step.do !== 'append' || said.kind !== 'range') return true;
      if (policy.trustsFile && held.origin === 'final file') return true;
      const clash = (key) =>
        [held.version[key], said.version[key]].every(Boolean) && held.version[key] !== said.version[key];
      const vouched = held.origin !== 'own' || policy.verified || !clash('lastModified');
      return said.overlap !== 'differs' && !clash('total') && vouched;
    }));

  test('no server keeps it asking for ever', () => {
    const answers = fc.array(said, { minLength: 1, maxLength: 5 });
    const ends = (held, policy, answers) => {
      let step = nextStep(held, undefined, policy, NO_LESSONS);
      for (let count = 0; count < 40 && step.do === 'ask'; count++) {
        const answer = answers[count % answers.length];
        step = nextStep(held, { ...answer, asked: step.ask }, policy, step.lessons);
      }
      return step.do !== 'ask';
    };
    fc.assert(fc.property(held, policy, answers, ends), { seed: 13, numRuns: 20_000 });
  });
});
