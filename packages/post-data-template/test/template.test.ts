import fc from 'fast-check';
import { expect, test } from 'vitest';
import { BodyError } from '../src/index.js';
import { parseTemplate } from '../src/template.js';

function parsesOrIsRefused(template) {
  try {
    expect(parseTemplate(template)).toBeInstanceOf(Array);
  } catch (error) {
    expect(error).toBeInstanceOf(BodyError);
  }
}

test('any template is read or refused', () => {
  const unit = fc.constantFrom(
    '{{',
    '}}',
    '{{btoa ',
    '{{atob ',
    '{{+ ',
    '{{- ',
    '{{@ ',
    ';type=',
    '\ud800',
    ...'{}%=&;a é',
  );
  fc.assert(fc.property(fc.string({ unit, maxLength: 30, size: 'max' }), parsesOrIsRefused), {
    seed: 1,
    numRuns: 2000,
  });
});

test.each(['{', '{{', '{{+ ', '{{+ a}}', '{{+ {}}', '{{ '])('so is one of 2,000 times %j', (unit) => {
  parsesOrIsRefused(unit.repeat(2000));
});

// Read afresh from each token, this would outlast the test's time limit by far.
test('50,000 tokens with an unpaired brace each end at their first }}', () => {
  const segments = parseTemplate('{{+ {{{a}}'.repeat(50_000));
  expect(segments).toHaveLength(50_000);
  expect(segments.at(-1)).toMatchObject({ decoded: Buffer.from('{{{a') });
});
