import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { HstsPolicies } from '../src/hsts.js';

const stored = readFileSync(new URL('fixtures/hsts-1.0.txt', import.meta.url), 'utf8');
const live = stored.replace(/expired.*\n/, '');

test.each([
  ['http://wide.test/a?b', 'https://wide.test/a?b'],
  ['http://a.b.wide.test/', 'https://a.b.wide.test/'],
  ['http://worldwide.test/', undefined],
  ['http://narrow.test/', 'https://narrow.test/'],
  ['http://www.narrow.test/', undefined],
  ['http://port.test:8080/', 'https://port.test:8080/'],
  ['http://port.test/', undefined],
  ['http://expired.test/', undefined],
])('the stored file leads %s to %s', (url, expected) => {
  expect(new HstsPolicies(stored).upgrade(new URL(url))?.href).toBe(expected);
});

test('saving keeps what another run wrote, and drops what has ended', () => {
  const policies = new HstsPolicies('');
  expect(policies.merged(stored)).toBe(live);
  policies.store(new URL('https://narrow.test/'), 'max-age=0');
  expect(policies.merged(stored)).toBe(live.replace(/narrow.*\n/, ''));
});

test.each([
  ['max-age=100', true, false],
  [' ; INCLUDESUBDOMAINS ; Max-Age = "100" ; preload;', true, true],
  ['max-age=100, max-age=100; includeSubDomains', true, false],
  ['preload, x; max-age=100', false, false],
  ['max-age=100; note="a, b; includeSubDomains; c"', true, false],
  ['max-age=100; max-age=100', false, false],
  ['max-age=100days', false, false],
  ['max-age="100', false, false],
  [`max-age=${'9'.repeat(30)}`, true, false],
])('the header %s covers the host: %s, and its subdomains: %s', (header, host, subdomains) => {
  const learner = new HstsPolicies('');
  learner.store(new URL('https://site.test./'), header);
  const policies = new HstsPolicies(learner.merged(''));
  const covered = ['site.test', 'site.test.', 'a.site.test'].map(
    (name) => !!policies.upgrade(new URL(`http://${name}/`)),
  );
  expect(covered).toEqual([host, host, subdomains]);
});
