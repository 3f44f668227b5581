import type { Header } from '@nget/http-core';
import { locatingErrors, messageOf, usageError } from '../errors.js';
import { readSource, sourceName } from '../source.js';
import { decodeLines, guessNotice } from '../text.js';
import type { Surroundings } from '../types.js';
import { checkHeader } from './checks.js';

/** The help of --headers states this limit. */
const MAX_FILE_BYTES = 1024 * 1024;

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    // The parser's own message can quote the file, secrets included.
    const position = /at position (\d+)/.exec(messageOf(error))?.[1];
    const line = position && text.slice(0, Number(position)).split('\n').length;
    throw usageError(`not valid JSON${line ? ` (line ${line})` : ''}; expected {"Name": "value", ...}`);
  }
}

function headerOf(name: string, value: unknown): Header {
  if (typeof value === 'object') throw usageError('the value must be text, a number, or a list of them');
  return checkHeader(name, String(value));
}

function parseHeaderFile(text: string): Header[] {
  const json = parseJson(text);
  if (typeof json !== 'object' || json === null || Array.isArray(json)) {
    throw usageError('expected a JSON object such as {"Name": "value"}');
  }
  return headersOfObject(json);
}

export function headersOfObject(object: object): Header[] {
  return Object.entries(object).flatMap(([name, values = []]) =>
    locatingErrors(JSON.stringify(name), () => [values].flat().map((value) => headerOf(name, value))),
  );
}

async function* limited(path: string, around: Surroundings): AsyncGenerator<Buffer> {
  let size = 0;
  for await (const chunk of readSource(path, around)) {
    size += chunk.length;
    if (size > MAX_FILE_BYTES)
      throw usageError(`${sourceName(path)} is larger than the limit of ${MAX_FILE_BYTES} bytes`);
    yield chunk;
  }
}

export async function readHeaderFile(path: string, around: Surroundings): Promise<Header[]> {
  const name = sourceName(path);
  let json = '';
  for await (const lines of decodeLines(limited(path, around), MAX_FILE_BYTES * 2)) {
    for (const { number, text, guessed } of lines) {
      if (guessed) around.onNotice?.(guessNotice(name, number));
      json += `${text}\n`;
    }
  }
  return locatingErrors(name, () => parseHeaderFile(json.trimEnd()));
}
