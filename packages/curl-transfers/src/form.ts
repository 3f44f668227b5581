import { randomBytes } from 'node:crypto';
import { basename, extname } from 'node:path';
import type { RequestBody } from '@nget/http-core';
import type { Body } from '@nget/post-data-template';
import { bytesOf, percent } from './bytes.js';
import { CurlError, EXIT } from './errors.js';
import { type Files, joined } from './pieces.js';
import type { CurlOptions } from './types.js';

type Form = NonNullable<CurlOptions['form']>;

interface Field {
  name: string;
  /** `@` uploads the file that `value` names, and `<` takes the text from it. */
  source: '@' | '<' | '';
  value: string;
  type?: string;
  filename?: string;
  headers: string[];
}

/** All that curl knows. */
const TYPES: Readonly<Record<string, string>> = {
  '.gif': 'image/gif',
  '.jpg': 'image/jpeg',
  '.jpeg': 'image/jpeg',
  '.png': 'image/png',
  '.svg': 'image/svg+xml',
  '.txt': 'text/plain',
  '.htm': 'text/html',
  '.html': 'text/html',
  '.pdf': 'application/pdf',
  '.xml': 'application/xml',
};

/** After the first, a word may start with the name of a parameter. It is quoted, or runs to the next semicolon. */
const WORD = /(?:^|;\s*(type=|filename=|headers=|encoder=)?)\s*(?:"((?:\\.|[^\\"])*)"[^;]*|([^;]*))/gis;

function refusal(reason: string): CurlError {
  return new CurlError(EXIT.usage, `option -F: ${reason}`);
}

function fieldOf({ kind, text }: Form[number], warn: (message: string) => void): Field {
  const split = text.indexOf('=');
  if (split < 0) throw refusal('expected NAME=VALUE, NAME=@FILE or NAME=<FILE');
  const field: Field = { name: text.slice(0, split), source: '', value: text.slice(split + 1), headers: [] };
  if (kind === 'literal') return field;
  const [sign] = field.value;
  if (sign === '(') throw refusal('nested parts are not supported; --form-string sends the text as it is');
  if (sign === '@' || sign === '<') field.source = sign;
  let inType = false;
  // The space keeps an empty first word from being an empty match.
  for (const match of ` ${field.value.slice(field.source.length)}`.matchAll(WORD)) {
    const [whole, label, quoted, plain = ''] = match;
    const word = quoted?.replace(/\\([\\"])/g, '$1') ?? plain.trimEnd();
    const parameter = label?.toLowerCase();
    if (sign === '@' && plain.includes(','))
      throw refusal('give each file its own -F, or quote a name with a comma');
    if (match.index === 0) field.value = word;
    else if (/[\r\n]/.test(word) && parameter !== 'filename=' && (parameter || inType))
      throw refusal('a header cannot hold a line break');
    else if (parameter === 'type=') field.type = word;
    else if (parameter === 'filename=') field.filename = word;
    else if (parameter === 'headers=' && !/^[@<]/.test(word)) field.headers.push(word);
    else if (parameter)
      throw refusal(`;${parameter}${parameter === 'headers=' ? '@FILE' : ''} is not supported`);
    else if (inType) field.type += whole.trimEnd();
    else if (word)
      warn(`-F ${field.name}: the text after a semicolon is left out; --form-string sends all of it`);
    if (parameter) inType = parameter === 'type=';
  }
  return field;
}

function headOf({ name, source, value, type, filename: given, headers }: Field): string {
  const quote = (text: string): string => `"${text.replace(/["\r\n]/g, percent)}"`;
  const typeOf = (path = ''): string | undefined => TYPES[extname(path).toLowerCase()];
  const filename = source === '<' ? undefined : (given ?? (source ? basename(value) : undefined));
  let guess = typeOf(filename) ?? (source ? typeOf(value) : undefined);
  if (source === '@' && value !== '-') guess ??= 'application/octet-stream';
  if (guess === 'text/plain' && filename === undefined) guess = undefined;
  const isTyped = headers.some((header) => /^content-type:/i.test(header));
  const named = `${name && `; name=${quote(name)}`}${filename === undefined ? '' : `; filename=${quote(filename)}`}`;
  const typed = !isTyped && (type ?? guess) ? [`Content-Type: ${type ?? guess}`] : [];
  return [`Content-Disposition: form-data${named}`, ...typed, ...headers, '', ''].join('\r\n');
}

/** The body of `-F`. The boundary is added to `type`. */
export async function formBody(
  form: Form,
  type: string,
  files: Files,
  warn: (message: string) => void,
): Promise<RequestBody> {
  const boundary = `${'-'.repeat(24)}${randomBytes(8).toString('hex')}`;
  const pieces: (Body | Buffer)[] = [];
  for (const field of form.map((item) => fieldOf(item, warn))) {
    const content = field.source ? await files.open(field.value) : bytesOf(field.value);
    pieces.push(bytesOf(`--${boundary}\r\n${headOf(field)}`), content, Buffer.from('\r\n'));
  }
  return joined(`${type}; boundary=${boundary}`, [...pieces, Buffer.from(`--${boundary}--\r\n`)]);
}
