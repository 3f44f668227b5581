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
