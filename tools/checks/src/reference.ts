import { description, NOTES, synopsis } from '../../../apps/nget/src/options/help.js';
import type { OptionRow, OptionTable } from '../../../apps/nget/src/options/spec.js';

function byTopic(table: OptionTable): [string, OptionRow[]][] {
  return [...new Set(table.map(({ topic }) => topic))].map((topic) => [
    topic,
    table.filter((row) => row.topic === topic),
  ]);
}

function headOf(row: OptionRow): string {
  return synopsis(row, [...(row.short ?? []), row.long, ...(row.aliases ?? [])]);
}

export function optionsPage(table: OptionTable, wget: OptionTable): string {
  const cell = (text: string): string => text.replace(/[|*<_\\]/g, '\\$&');
  const sections = byTopic(table).map(([topic, rows]) => {
    const lines = rows.map((row) => {
      const short = wget.find(({ key }) => key === row.key)?.short?.[0];
      return `| \`${headOf(row).replaceAll('|', '\\|')}\` | ${short ? `\`${short}\`` : ''} | ${cell(description(row))} |`;
    });
    return `## ${topic}\n\n| Option | In Wget's dialect | Effect |\n| --- | --- | --- |\n${lines.join('\n')}`;
  });
  const intro =
    "`npm run generate` writes this page from the option table. `nget --compat=wget --help` gives the defaults of Wget's dialect.";
  return `${['# Options', intro, ...sections, `## Values and exit statuses\n\n\`\`\`text\n${NOTES}\n\`\`\``].join('\n\n')}\n`;
}

export function manPage(table: OptionTable): string {
  const roff = (text: string): string =>
    text.replaceAll('\\', '\\e').replaceAll('-', '\\-').replace(/^[.']/gm, '\\&$&');
  const sections = byTopic(table).flatMap(([topic, rows]) => [
    `.SS ${roff(topic)}`,
    ...rows.map((row) => `.TP\n\\fB${roff(headOf(row))}\\fR\n${roff(description(row))}`),
  ]);
  const head =
    '.TH NGET 1\n.SH NAME\nnget \\- download files and mirror sites\n.SH SYNOPSIS\n\\fBnget\\fR [\\fIOPTION\\fR]... \\fIURL\\fR...';
  return `${[head, '.SH OPTIONS', ...sections, `.SH NOTES\n.nf\n${roff(NOTES)}\n.fi`].join('\n')}\n`;
}
