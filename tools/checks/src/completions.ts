import type { OptionRow, OptionTable } from '../../../apps/nget/src/options/spec.js';

const flagsOf = (row: OptionRow): string[] => [...(row.short ?? []), row.long, ...(row.aliases ?? [])];
const takesValue = ({ type }: OptionRow): boolean => type.bare === undefined;
const takesPath = ({ type }: OptionRow): boolean => /FILE|PATH|DIR/.test(type.placeholder ?? '');
const quoted = (text: string): string => `'${text.replaceAll("'", "'\\''")}'`;

export function bashCompletion(table: OptionTable): string {
  const valued = table.filter(takesValue);
  const choices = valued
    .filter(({ type }) => type.choices)
    .map((row) => `    ${flagsOf(row).join('|')}) words=${quoted(row.type.choices?.join(' ') ?? '')} ;;`);
  const pattern = (rows: OptionRow[]): string => rows.flatMap(flagsOf).join('|');
  return `_nget() {
  local current=\${COMP_WORDS[COMP_CWORD]} previous=\${COMP_WORDS[COMP_CWORD-1]} words=
  [[ $current == = ]] && current=
  [[ $previous == = ]] && previous=\${COMP_WORDS[COMP_CWORD-2]}
  case $previous in
${choices.join('\n')}
    ${pattern(valued.filter(takesPath))}) compopt -o default 2>/dev/null ;;
    ${pattern(valued.filter((row) => !row.type.choices && !takesPath(row)))}) ;;
    *) [[ $current == -* ]] && words=${quoted(table.flatMap(flagsOf).join(' '))} ;;
  esac
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}
complete -F _nget nget
`;
}

export function zshCompletion(table: OptionTable): string {
  const specs = table.flatMap((row) => {
    const { placeholder = '', choices } = row.type;
    const action = choices ? `(${choices.join(' ')})` : takesPath(row) ? '_files' : ' ';
    const value = takesValue(row) ? `:${placeholder.replaceAll(':', '\\:')}:${action}` : '';
    const summary = row.summary.replace(/[[\]\\:]/g, '\\$&');
    return flagsOf(row).map((flag) =>
      quoted(`*${flag}${value && flag.startsWith('--') ? '=' : ''}[${summary}]${value}`),
    );
  });
  return `#compdef nget\n_arguments \\\n${specs.map((spec) => `  ${spec} \\\n`).join('')}  '*:URL:_urls'\n`;
}

export function fishCompletion(table: OptionTable): string {
  const lines = table.map((row) => {
    const names = flagsOf(row).map((flag) =>
      flag.startsWith('--') ? `-l ${flag.slice(2)}` : `-${flag.length > 2 ? 'o' : 's'} ${flag.slice(1)}`,
    );
    const choices = row.type.choices ? ` -a ${quoted(row.type.choices.join(' '))}` : '';
    const value = takesValue(row) ? (takesPath(row) ? ' -r -F' : ` -x${choices}`) : '';
    return `complete -c nget ${names.join(' ')}${value} -d ${quoted(row.summary)}`;
  });
  return `complete -c nget -f\n${lines.join('\n')}\n`;
}
