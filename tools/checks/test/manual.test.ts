import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { manual, needsInterop, readPage } from '../src/examples/pages.js';
import { runPage } from '../src/examples/run.js';
import { root } from '../src/workspace.js';

test('every example runs, or is named with the reason why it cannot', () => {
  expect(manual.flatMap(({ name, strays }) => strays.map((text) => `${name}: ${text}`))).toEqual([]);
});

test('every link to a section finds its heading', () => {
  const prose = (name) => readFileSync(join(root, name), 'utf8').replace(/^```.*?^```/gms, '');
  const anchors = (name) =>
    [...prose(name).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
      heading
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const broken = manual.flatMap(({ name }) =>
    [...prose(name).matchAll(/\]\(([\w./-]+\.md)?#([^)]+)\)/g)]
      .filter(([, page, anchor]) => !anchors(page ? join(dirname(name), page) : name).includes(anchor))
      .map(([link]) => `${name}: ${link}`),
  );
  expect(broken).toEqual([]);
});

test('a page is read by its fences', () => {
  const blocks = [
    'sh\n# a note\nnget a \\\n  b\nnget c # exits with 8\nnpm test\nnpm publish',
    'text\nnget: sample output',
    'text\nnget -q hidden',
    '\nunlabelled',
    'ini title="a.rc"\ntries = 3',
  ];
  const markdown = blocks.map((block) => `\`\`\`${block}\n\`\`\`\n`).join('\n');
  expect(readPage('page', `${markdown}Run \`nget https://example.com/\`.`)).toEqual({
    name: 'page',
    commands: [
      { text: 'nget a \\\n  b', status: 0 },
      { text: 'nget c # exits with 8', status: 8 },
      { text: 'nget https://example.com/', status: 0 },
    ],
    files: { 'a.rc': 'tries = 3\n' },
    strays: ['npm publish', 'nget -q hidden\n', 'unlabelled\n'],
  });
});

test.each(manual.filter(({ commands }) => commands.length > 0 && !commands.some(needsInterop)))(
  'the examples of $name run',
  runPage,
);
