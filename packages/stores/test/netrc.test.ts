import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parseNetrc } from '../src/netrc.js';

describe('.netrc', () => {
  test('is read with comments, macros, quotes and any line ends', () => {
    const text =
      '# c\r\nmacdef init\r\nmachine no\r\n\r\nmachine A\r\n login u # c\r\n password #p\rmachine a login v\nmachine b password "x \\" y" oops z';
    expect(parseNetrc(text)).toEqual({
      hosts: new Map([
        ['a', { user: 'u', password: '#p' }],
        ['b', { user: '', password: 'x " y' }],
      ]),
      problems: ['line 9 has an unknown keyword'],
    });
  });

  test('gives back any quoted password', () => {
    const property = fc.property(fc.string(), fc.string({ unit: 'binary' }), (password, junk) => {
      const text = `machine h password "${password.replace(/["\\]/g, '\\$&')}"\nmachine i\n${junk}`;
      expect(parseNetrc(text).hosts.get('h').password).toBe(password);
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });
});
