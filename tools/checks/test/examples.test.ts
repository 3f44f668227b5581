import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { file, serve, startProgram, tempDir } from '@nget/test-server';
import { expect, test } from 'vitest';
import { readArguments } from '../../../apps/nget/src/input/arguments.js';
import { packages, root } from '../src/workspace.js';

const pages = [
  join(root, 'README.md'),
  ...readdirSync(join(root, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => join(root, 'docs', name)),
  ...packages.map(({ folder }) => join(folder, 'README.md')),
].map((path) => ({ path, name: relative(root, path), text: readFileSync(path, 'utf8') }));

const blocks = (language) =>
  pages.flatMap(({ name, text }) =>
    [...text.matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, 'gms'))].map(([, code]) => ({
      name,
      code,
    })),
  );

// manual.test.ts runs the commands of README.md and docs/.
const commands = blocks('sh')
  .filter(({ name }) => /^(packages|apps)/.test(name))
  .flatMap(({ name, code }) =>
    [
      ...code
        .replaceAll('\\\n', ' ')
        .matchAll(/(?:^|\| )nget (?:worker )?((?:'[^']*'|"[^"]*"|[^\n|#<>&'"])*)/gm),
    ].map(([, line]) => ({
      name,
      line: line.trim(),
      words: line
        .match(/(?:'[^']*'|"[^"]*"|[^\s'"])+/g)
        .map((word) => word.replace(/'([^']*)'|"([^"]*)"/g, '$1$2')),
    })),
  );

/** Stands in for example.com, in a folder with the files that examples name. */
async function setting() {
  const server = await serve(file('<a href="/">home</a>', { type: 'text/html' }));
  const local = (text) => text.replace(/https?:\/\/(\w+\.)?example\.com/g, server.origin);
  const cwd = tempDir();
  const files = { 'urls.txt': server.url('/a'), 'cat.jpg': 'cat', 'state.json': '{"cookies":[]}' };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);
  return { cwd, local };
}

test.each(pages)('the links of $name lead somewhere', ({ path, text }) => {
  const prose = text.replace(/^```.*?^```|`[^`\n]*`/gms, '');
  const targets = [...prose.matchAll(/\]\((?!https?:|#)([^)#]+)/g)].map(([, target]) => target);
  expect(targets.filter((target) => !existsSync(join(dirname(path), target)))).toEqual([]);
});

test.each(commands)('$name: nget $line is understood', ({ words }) => {
  expect(Object.keys(readArguments(words, 'nget')).length).toBeGreaterThan(1);
});

// Those that need a server of another kind are run by their packages' own tests.
const programs = blocks('js').filter(
  ({ code }) => /^import .* from '@?nget\b/m.test(code) && !/(redis|ftps?):\/\//.test(code),
);

test.each(programs)('the program in $name runs', async ({ code }) => {
  const { cwd, local } = await setting();
  mkdirSync(join(cwd, 'node_modules/@nget'), { recursive: true });
  for (const { name, folder } of packages) symlinkSync(folder, join(cwd, 'node_modules/@nget', name));
  symlinkSync(root, join(cwd, 'node_modules/nget'));
  writeFileSync(join(cwd, 'example.mjs'), local(code));
  const { status, stderr } = await startProgram(process.execPath, ['example.mjs'], { cwd, env: {} }).result;
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
});
