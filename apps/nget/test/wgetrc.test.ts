import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../src/input-error.js';
import { dialectOf } from '../src/options/dialects/index.js';
import { applyCommand, commandsOf } from '../src/options/wgetrc.js';

const commands = commandsOf(dialectOf({ compat: 'wget' }));
const seeded = { seed: 6, numRuns: 300 };

function read(...lines) {
  const values = {};
  for (const line of lines) applyCommand(line, values, commands, '/home/me');
  return values;
}

test.each([
  ['  # tries = 1', {}],
  ['\tNum-Tries\t=  inf ', { tries: 0 }],
  ['robots = off', { noRobots: true }],
  ['verbose = off', { noVerbose: true }],
  ['no_parent = on', { noParent: true }],
  ['check_certificate = quiet', { noCheckCertificate: true }],
  ['add_hostdir = off', { noHostDirectories: true }],
  ['reclevel = 2', { level: 2 }],
  ['locale = latin1', { localEncoding: 'latin1' }],
  ['user_agent = "a = b # c"', { userAgent: 'a = b # c' }],
  ['logfile = ~/log', { outputFile: '/home/me/log' }],
  ['password = ~/x', { password: '~/x' }],
  ['dot_style = mega', { progress: 'dot:mega' }],
  ['dot_bytes = 1k', {}],
  ['http_proxy = http://p.test/', { proxyHttp: 'http://p.test/' }],
  ['accept = a, b|accept = c', { accept: ['a', 'b', 'c'] }],
  ['exclude_directories = /a|exclude_directories =|exclude_directories = /b', { excludeDirectory: ['/b'] }],
])('reads %j', (text, expected) => {
  expect(read(...text.split('|'))).toEqual(expected);
});

test.each([
  ['password secret', /^expected "name = value"$/],
  ['= 1', /expected "name = value"/],
  ['constructor = 1', /unknown command constructor/],
  ['quiet = maybe', /quiet: expected on or off/],
  ['use_proxy = maybe', /use_proxy: expected on or off/],
])('refuses %j', (line, message) => {
  expect(() => read(line)).toThrow(message);
});

test('case, dashes, underscores and spaces do not change a command', () => {
  const letter = fc.tuple(fc.boolean(), fc.constantFrom('', '-', '_'));
  const space = fc.constantFrom('', ' ', '\t ');
  const property = fc.property(fc.array(letter, { minLength: 9, maxLength: 9 }), space, (styles, gap) => {
    const name = [...'waitretry'].map(
      (sign, at) => (styles[at][0] ? sign.toUpperCase() : sign) + styles[at][1],
    );
    expect(read(['', name.join(''), '=', '7', ''].join(gap))).toEqual({ waitretry: 7 });
  });
  fc.assert(property, seeded);
});

test('a list holds what came after its last empty value', () => {
  const lists = fc.array(fc.array(fc.stringMatching(/^[a-z*]{1,3}$/), { maxLength: 2 }), { minLength: 1 });
  const property = fc.property(lists, (uses) => {
    const kept = uses.slice(uses.findLastIndex((items) => items.length === 0) + 1).flat();
    expect(read(...uses.map((items) => `reject = ${items}`))).toEqual({ reject: kept });
  });
  fc.assert(property, seeded);
});

test('any line is either read or refused with a reason', () => {
  const name = fc.oneof(fc.constantFrom(...commands.keys()), fc.string());
  const property = fc.property(name, fc.string({ unit: 'binary' }), (left, right) => {
    try {
      read(`${left}=${right}`);
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
    }
  });
  fc.assert(property, { ...seeded, numRuns: 3000 });
});
