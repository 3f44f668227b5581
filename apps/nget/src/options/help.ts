import type { OptionRow, OptionTable } from './spec.js';
import { OPTION_TABLE } from './table.js';

const WIDTH = 80;
const USAGE =
  'Usage: nget [OPTION]... URL...\n       nget worker --cluster URL [OPTION]...\nDownloads files and mirrors sites over HTTP, HTTPS and FTP.';

const EXAMPLES = `Examples:
  nget https://example.com/big.iso             save as big.iso
  nget -c -mc 8 https://example.com/big.iso    resume it, on 8 connections
  nget -i urls.txt -mc 4 -P downloads          fetch a list, 4 files at a time
  nget -m -p -np https://example.com/docs/     copy a site for use offline
  nget -qO- https://example.com/data.json      write to standard output`;

export const NOTES = `Values:
  TIME is in seconds, or ends in ms, s, m, h, d or w: 0.5, 250ms, 2m.
  SIZE is in bytes, or ends in k, m, g or t (powers of 1024): 500k, 1.5m.
  A long option may be shortened while it stays unambiguous. A switch is undone
  by adding or dropping "no-": --no-quiet, --clobber. Options end at "--".

Exit status:
  0 success    1 other failure    2 usage    3 file I/O    4 network
  5 TLS verification    6 authentication    7 protocol    8 error response
  130 interrupted. Of several failures, the lowest from 2 to 8 is given.`;

function wrap(text: string, indent: string): string {
  const lines: string[] = [];
  for (const word of text.split(' ')) {
    const last = lines.at(-1);
    if (last && last.length + 1 + word.length <= WIDTH) lines[lines.length - 1] = `${last} ${word}`;
    else lines.push(indent + word);
  }
  return lines.join('\n');
}

export function synopsis({ type }: OptionRow, names: readonly string[]): string {
  if (!type.placeholder) return names.join(', ');
  return names.join(', ') + (type.bare === undefined ? ` ${type.placeholder}` : `[=${type.placeholder}]`);
}

export function description({ summary, details, type, default: preset }: OptionRow): string {
  const sentences = [
    `${summary}.`,
    details,
    type.choices && `One of: ${type.choices.join(', ')}.`,
    type.merge && 'May be repeated.',
    preset !== undefined && `Default: ${preset}.`,
  ];
  return sentences.filter(Boolean).join(' ');
}

export function shortHelp(table: OptionTable = OPTION_TABLE): string {
  const rows = table.filter((row) => row.common);
  const heads = rows.map((row) => synopsis(row, [...(row.short?.slice(0, 1) ?? []), row.long]));
  const width = Math.max(...heads.map((head) => head.length));
  const lines = rows.map((row, index) => `  ${heads[index]?.padEnd(width)}  ${row.summary}`);
  const pointer = "Run 'nget --help=all' for every option.";
  return `${[USAGE, `Common options:\n${lines.join('\n')}`, EXAMPLES, pointer].join('\n\n')}\n`;
}

export function fullHelp(table: OptionTable = OPTION_TABLE): string {
  const sections = new Map<string, string>();
  for (const row of table) {
    const head = synopsis(row, [...(row.short ?? []), row.long, ...(row.aliases ?? [])]);
    const section = sections.get(row.topic) ?? `${row.topic}:`;
    sections.set(row.topic, `${section}\n  ${head}\n${wrap(description(row), '      ')}`);
  }
  return `${[USAGE, ...sections.values(), NOTES].join('\n\n')}\n`;
}
