// Errors here never show a header's value, which may be a secret.
import type { Header } from '@nget/http-core';
import { usageError } from '../errors.js';

const TOKEN = /^[\w!#$%&'*+.^`|~-]+$/;

export function checkHeaderValue(value: string): string {
  if (/[\r\n]/.test(value)) throw usageError('a header cannot hold a line break (CR or LF)');
  if (/[\x00-\x08\x0a-\x1f\x7f]/.test(value)) throw usageError('a header cannot hold a control character');
  return value.trim();
}

export function checkHeader(name: string, value: string): Header {
  const trimmed = checkHeaderValue(name);
  if (!TOKEN.test(trimmed)) {
    throw usageError("a header's name must be one word of ASCII letters, digits and signs such as - and _");
  }
  return [trimmed, checkHeaderValue(value)];
}

/** Reads `name: value` or `name=value`, split at the first of the two signs. */
export function parseHeader(text: string): Header {
  const split = text.search(/[:=]/);
  if (split < 0) throw usageError('expected "name: value" or "name=value"');
  return checkHeader(text.slice(0, split), text.slice(split + 1));
}
