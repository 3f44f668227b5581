/** Lines of other formats, with what to tell the user. The first that matches counts. */
const FORMS: readonly [RegExp, string][] = [
  [/^<(?:https?|ftps?):/i, 'a URL must not stand between < and >'],
  [/^</, 'this looks like HTML or XML; read a page with --input-html, or a Metalink with --input-metalink'],
  [
    /^(?:\$ +)?(?:sudo +)?(?:curl|wget2?|aria2c|nget)(?:\.exe)?\s/i,
    'this looks like a command; run it in a shell, or keep only its URL',
  ],
  [/^--?[a-z][\w-]*(?:[\s=]|$)/i, 'this looks like an option of a command; give it on the command line'],
  [
    /^\\?[\da-f]{32,128}\s+\S|^(?:MD5|SHA[\d-]+) ?\(.*\) ?=/i,
    'this looks like a checksum file; give it to --checksum, and list the URLs here',
  ],
  [/^(?:[{}]|\[\s*(?:["{]|$)|\],?$|"[^"]*"\s*:)/, 'this looks like JSON; a list has one URL on each line'],
  [/^(?:out|dir|checksum|header)\s*=/, 'an option must be indented below its URL'],
];
const CSV = 'this looks like CSV, but only tabs separate columns; if it is one URL, put it in double quotes';
/** Quoted cells, a URL in a later cell, or a cell without a scheme. */
const CSV_ROW = /"[,;]|[,;]"|^[^?]*[,;] ?(?:https?|ftps?):\/\/|^[^/?]*[,;][^/@]*(?:\/|$)/i;
const CSV_TITLE = /^"?[\p{L}_ -]+"?(?:([,;])"?[\p{L}\d_ -]*"?)+$/u;

/** The separator, if a row is the title row of a CSV file. */
export function csvSeparator(row: string): string | undefined {
  return CSV_TITLE.exec(row)?.[1];
}

/** Whether a first line shows the whole file to be markup, none of whose lines is meant as a URL. */
export function startsMarkup(row: string): boolean {
  return /^\s*<(?:!doctype|html|\?xml)/i.test(row);
}

/** Why a row must not be requested, if it is of another format. `separator` is that of a CSV title row. */
export function foreignCause(row: string, separator: string | undefined): string | undefined {
  const text = row.trim();
  const known = FORMS.find(([form]) => form.test(text));
  if (known) return known[1];
  const [cell = ''] = text.split('\t', 1);
  if (/^"[^"]*"$/.test(cell)) return undefined;
  if (CSV_ROW.test(cell) || (separator && cell.includes(separator))) return CSV;
  if (!/ (?:https?|ftps?):\/\//i.test(cell)) return undefined;
  return /^\w+:\/\//.test(cell)
    ? 'it holds several URLs; put each on its own line, or a tab between the mirrors of one file'
    : 'there is text before the URL, which must come first';
}
