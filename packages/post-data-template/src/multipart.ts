import { randomUUID } from 'node:crypto';
import mime from 'mime';
import { badToken } from './errors.js';
import { percentDecode, percentEncode } from './percent.js';
import { type FileToken, misplacedFile, type Segment } from './template.js';

interface Field {
  name: Segment[];
  /** Undefined until its `=` is met. */
  value?: Segment[];
}

/** Only the `&` and `=` of the template's own text separate. */
function fieldsOf(segments: readonly Segment[]): Field[] {
  let field: Field = { name: [] };
  const fields = [field];
  for (const segment of segments) {
    if (segment.kind !== 'literal') {
      (field.value ?? field.name).push(segment);
      continue;
    }
    for (const text of segment.bytes.toString().split(/([&=])/)) {
      if (text === '&') {
        field = { name: [] };
        fields.push(field);
      } else if (text === '=' && !field.value) field.value = [];
      else if (text !== '') (field.value ?? field.name).push({ kind: 'literal', bytes: Buffer.from(text) });
    }
  }
  return fields.filter(({ name, value }: Field) => name.length > 0 || value);
}

function decoded(segments: readonly Segment[]): Buffer {
  return Buffer.concat(
    segments.map((segment: Segment): Buffer => {
      if (segment.kind === 'file') throw misplacedFile(segment);
      return segment.kind === 'literal' ? percentDecode(segment.bytes) : segment.decoded;
    }),
  );
}

/** Escaped as browsers do. A last backslash would make many parsers miss the closing quote. */
function quoted(name: Buffer): string {
  return `"${percentEncode(name, /["\r\n]|\\$/g).toString('latin1')}"`;
}

function partOf({ name, value = [] }: Field, boundary: string): (Buffer | FileToken)[] {
  const [first] = value;
  const file = value.length === 1 && first?.kind === 'file' ? first : undefined;
  let head = `--${boundary}\r\nContent-Disposition: form-data; name=${quoted(decoded(name))}`;
  if (file) {
    const type =
      file.type ?? mime.getType(file.filename.replace(/^[^.]*$/s, '')) ?? 'application/octet-stream';
    head += `; filename=${quoted(Buffer.from(file.filename))}\r\nContent-Type: ${type}`;
  }
  return [Buffer.from(`${head}\r\n\r\n`, 'latin1'), file ?? decoded(value), Buffer.from('\r\n')];
}

export interface Form {
  type: string;
  contents: (Buffer | FileToken)[];
}

/** `type` is a multipart type, with the boundary to use or without one. */
export function multipartForm(segments: readonly Segment[], type: string): Form {
  const [, second] = segments.filter((each): each is FileToken => each.kind === 'file' && each.path === '-');
  if (second) throw badToken(second.token, 'standard input can be read only once');
  const [, inQuotes, bare] = /;\s*boundary=(?:"([^"]+)"|([^;\s]+))/i.exec(type) ?? [];
  const given = inQuotes ?? bare;
  const boundary = given ?? `nget-${randomUUID()}`;
  return {
    type: given ? type : `${type.replace(/[;\s]+$/, '')}; boundary=${boundary}`,
    contents: [
      ...fieldsOf(segments).flatMap((field: Field) => partOf(field, boundary)),
      Buffer.from(`--${boundary}--\r\n`, 'latin1'),
    ],
  };
}
