import { describe, expect, it } from 'vitest';
import { fitName, nameFromDisposition, nameFromUrl, safeName } from '../src/index.js';

describe('nameFromUrl', () => {
  it.each([
    ['/d/a.txt#part', {}, 'a.txt'],
    ['/', {}, 'index.html'],
    ['/d/%2e%2e', {}, 'index.html'],
    ['/d/', { defaultPage: 'home.htm' }, 'home.htm'],
    ['/d/', { defaultPage: '../x' }, '..%2Fx'],
    ['/d/?x=1/2%20%26', {}, 'index.html?x=1%2F2 &'],
    ['/image?format=png&size=100', {}, 'image?format=png&size=100'],
    ['/image?format=png&size=100', { restrict: ['windows'] }, 'image@format=png&size=100'],
    ['/image?format=png&size=100', { dropQuery: true }, 'image'],
    ['/a%20b+c%25', {}, 'a b+c%'],
    ['/..%2f..%2Fx', {}, '..%2F..%2Fx'],
    ['/%252F', {}, '%2F'],
    ['/%E2%80%93%F0%9F%99%82', {}, '–🙂'],
    ['/caf%E9%C3%A9%c0%af', {}, 'caf%E9é%c0%af'],
    ['/a%0a%00', {}, 'a%0A%00'],
    ['/.profile', {}, '.profile'],
    ['/w%c3%a9:a?b=?', { restrict: ['windows', 'uppercase', 'ascii'] }, 'W%C3%89%3AA@B=%3F'],
  ])('names %s under %j as %s', (path, rules, name) => {
    expect(nameFromUrl(new URL(`http://example.test${path}`), rules)).toBe(name);
  });
});

describe('safeName', () => {
  it.each([
    ['', [], '_'],
    ['.', [], '%2E'],
    ['..', ['nocontrol'], '%2E%2E'],
    ['a/\\:*', [], 'a%2F\\:*'],
    ['\x1b[2J\x7f\x9b', [], '%1B[2J%7F%C2%9B'],
    ['\t\0/', ['nocontrol'], '\t%00%2F'],
    ['\\|/:?"*<>', ['windows'], '%5C%7C%2F%3A%3F%22%2A%3C%3E'],
    ['a.', ['windows'], 'a%2E'],
    ['a ', ['windows'], 'a%20'],
    ['Nul.tar.gz', ['windows'], '_Nul.tar.gz'],
    ['null', ['windows'], 'null'],
    ['a:b', ['windows', 'unix'], 'a:b'],
    ['é🙂', ['ascii'], '%C3%A9%F0%9F%99%82'],
    ['ÉA', ['lowercase'], 'éa'],
    ['Aa', ['lowercase', 'uppercase'], 'AA'],
  ])('makes %j under %j into %j', (text, restrict, name) => {
    expect(safeName(text, { restrict })).toBe(name);
  });
});

describe('nameFromDisposition', () => {
  const raw = (text) => Buffer.from(text).toString('latin1');

  it.each([
    ['attachment; filename=a.txt', 'a.txt'],
    ['attachment;FileName = "a b.txt" ;', 'a b.txt'],
    ['filename=a b.txt; size=3', 'a b.txt'],
    ['attachment; filename="a;b.txt"', 'a;b.txt'],
    ['attachment; filename="a \\"b\\".txt"', 'a "b".txt'],
    ['attachment; filename="report \\(1\\).pdf"', 'report (1).pdf'],
    ['attachment; filename="a\\ b\\;c\\\'s \\[2\\].txt"', "a b;c's [2].txt"],
    ['attachment; filename="C:\\\\dir\\\\report \\(1\\).pdf"', 'report (1).pdf'],
    ['attachment; filename="C:\\_dir\\(1).pdf"', '(1).pdf'],
    ['attachment; filename="\\\\host\\share\\_a.txt"', '_a.txt'],
    ['attachment; filename="..\\..\\a.txt"', 'a.txt'],
    ['attachment; filename="\\.\\.\\/\\.a"', 'a'],
    ['attachment; filename="open.txt', 'open.txt'],
    ['attachment; note="x; filename=no"; filename=yes', 'yes'],
    ["attachment; filename=a; filename*=UTF-8''%E2%82%AC%2520.txt", '€%20.txt'],
    ["attachment; filename*=iso-8859-1'en'%A3.txt; filename=a", '£.txt'],
    ['attachment; filename*="utf-8\'\'%C3%A9"', 'é'],
    ["attachment; filename*=unknown''b; filename=a", 'a'],
    ["attachment; filename*=utf-8''%FF; filename=a", 'a'],
    ["attachment; filename*0*=utf-8''%C3; filename*1*=%A9; filename*2=.txt", 'é.txt'],
    [raw('attachment; filename=日本 voilà'), '日本 voilà'],
    ['attachment; filename="caf\xe9"', 'café'],
    ['attachment; filename="a%20b 100%.txt"', 'a b 100%.txt'],
    ['attachment; filename="../../a"', 'a'],
    ['attachment; filename=/d/a', 'a'],
    ['attachment; filename="C:\\d\\a.txt"', 'a.txt'],
    ["attachment; filename*=utf-8''..%2F..%5Ca", 'a'],
    ['attachment; filename=" .bashrc"', 'bashrc'],
    ['attachment; filename=COM1.txt', '_COM1.txt'],
    ['attachment; filename="a\x1b[2J"', 'a%1B[2J'],
    ['attachment; filename=..', undefined],
    ['attachment; filename=d/', undefined],
    ['attachment; filename=""', undefined],
    ['attachment; xfilename=a', undefined],
    ['', undefined],
  ])('reads %j as %j', (header, name) => {
    expect(nameFromDisposition(header, {})).toBe(name);
  });

  it('obeys the rules', () => {
    expect(nameFromDisposition('filename=A:b', { restrict: ['windows', 'lowercase'] })).toBe('a%3ab');
  });

  it.each([';', '=', '"', '\\', ' ', "'", '%e0', 'a="', '.'])('gets through a megabyte of %j', (unit) => {
    const filler = unit.repeat(1_000_000 / unit.length);
    expect(nameFromDisposition(`filename="a${filler}"`, {})?.length ?? 0).toBeLessThanOrEqual(255);
    expect(nameFromDisposition(`filename=a; x=${filler}`, {})).toBe('a');
  });
});

describe('fitName', () => {
  it('leaves a name of 255 bytes alone', () => {
    expect(fitName('é'.repeat(125), '.part')).toBe(`${'é'.repeat(125)}.part`);
  });

  it('keeps the start and the extension, and shortens alike in every release', () => {
    expect(fitName(`${'a'.repeat(250)}.tar.gz`, '.part')).toBe(
      `${'a'.repeat(226)}~a6425d1b3b646fb4.tar.gz.part`,
    );
  });
});
