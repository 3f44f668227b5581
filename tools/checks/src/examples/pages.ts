import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../workspace.js';

export interface Command {
  text: string;
  /** 0, unless a comment says `exits with N`. */
  status: number;
}

export interface Page {
  name: string;
  /** In the order of the page, without those of `UNRUN`. */
  commands: Command[];
  /** The blocks whose fence has `title="NAME"`. */
  files: Record<string, string>;
  /** Whatever looks like an example, but neither runs nor has a reason not to. */
  strays: string[];
}

/** The examples that cannot run here, each with its reason. */
const UNRUN: [example: RegExp, reason: string][] = [
  [/^(\w+=\S+ )*npm (test|run test:\w+)\b|^\.ci\/run\b/, 'It is the CI itself'],
  [/^npm run bench\b/, 'It is a benchmark, which takes minutes and needs an idle machine'],
  [/^npm start\b/, 'It may build this clone: apps/nget/test/npm-start.test.ts runs it'],
  [
    /^npm (install|pack|run pack:\w+)\b/,
    'It installs: the tests in tools/checks/interop do so in a scratch folder',
  ],
  [/^npm run (release|pnpm -- changeset)\b|^git add\b/, 'It makes a release'],
];

const SHELLS = ['sh', 'bash', 'shell'];
/** Sample output, files and programs. */
const OTHER_FENCES = ['text', 'json', 'jsonl', 'ini', 'xml', 'html', 'yaml', 'js', 'ts'];
/** These would act on the machine or the network, and not on the fixtures. */
const UNCONFINED = /(^|[|;&(]\s*)(\w+=\S+ )*(npm|npx|pnpm|git|sudo|apt|apt-get|brew|docker)\s/;
/** A fenced block, or a whole command in running text or a table. */
const EXAMPLE = /^ *```(\w*)([^\n]*)\n(.*?)^ *```|`(nget [^`\n]*:\/\/[^`\n]*)`/gms;

/** What needs more than Node and a shell. `--browse` shows what `--render` recorded. */
export const needsInterop = ({ text }: Command): boolean =>
  /--(render|browse)\b|\b(rediss?|ftps?):\/\/|\| *jq\b/.test(text);

function isWhole(text: string): boolean {
  if (text.endsWith('\\')) return false;
  const { status, stderr } = spawnSync('bash', ['-n', '-c', text]);
  return status === 0 && stderr.length === 0;
}

function split(code: string): string[] {
  const commands: string[] = [];
  let open = '';
  for (const line of code.split('\n')) {
    if (!open && /^\s*(#|$)/.test(line)) continue;
    open = open ? `${open}\n${line}` : line.trim();
    if (isWhole(open)) {
      commands.push(open);
      open = '';
    }
  }
  // An unfinished command runs too, and fails with the shell's complaint.
  return open ? [...commands, open] : commands;
}

export function readPage(name: string, markdown: string): Page {
  const page: Page = { name, commands: [], files: {}, strays: [] };
  for (const [, fence = '', info = '', code = '', inline] of markdown.matchAll(EXAMPLE)) {
    const title = /title="([^"]+)"/.exec(info)?.[1];
    if (title) page.files[title] = code;
    else if (inline || SHELLS.includes(fence)) {
      for (const text of inline ? [inline.replaceAll('\\|', '|')] : split(code)) {
        if (UNRUN.some(([example]) => example.test(text))) continue;
        if (UNCONFINED.test(text)) page.strays.push(text);
        else page.commands.push({ text, status: Number(/#.*\bexits with (\d+)/.exec(text)?.[1] ?? 0) });
      }
    } else if (!OTHER_FENCES.includes(fence) || /^(\$ )?nget -/m.test(code)) page.strays.push(code);
  }
  return page;
}

export const manual: Page[] = [
  'README.md',
  ...readdirSync(join(root, 'docs'), { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
].map((name) => readPage(name, readFileSync(join(root, name), 'utf8')));
