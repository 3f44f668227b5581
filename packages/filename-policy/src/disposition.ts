import { percentDecode } from './percent.js';
import { safeName, withoutDeviceName } from './safe-name.js';
import type { NameRules } from './types.js';

/** One `name=value` or bare word, up to its `;`. A quote that is never closed runs to the end. */
const PARAMETER = /([^=;]*)(?:=[ \t]*(?:"((?:\\.|[^"])*)"?[^;]*|([^;]*)))?(?:;|$)/gs;

/**
 * The file name that a Content-Disposition header (as latin1) suggests, if any. The server chooses
 * neither the folder, nor a hidden file, nor a device.
 */
export function nameFromDisposition(latin1Header: string, rules: NameRules = {}): string | undefined {
  const parameters = parseParameters(latin1Header);
  const name =
    baseName(decodeExtended(parameters.get('filename*') ?? '')) ||
    baseName(joinContinuations(parameters)) ||
    baseName(decodePlain(parameters.get('filename') ?? ''));
  return name ? safeName(withoutDeviceName(name), rules) : undefined;
}

function parseParameters(header: string): Map<string, string> {
  const parameters = new Map<string, string>();
  for (const [, rawName = '', quoted, bare] of header.matchAll(PARAMETER)) {
    const name = rawName.trim().toLowerCase();
    const value = quoted === undefined ? bare : unquote(quoted);
    if (value !== undefined && !parameters.has(name)) parameters.set(name, value);
  }
  return parameters;
}

/**
 * A backslash quotes the next character, unless the server sent a Windows path as it is. That shows by a drive,
 * or by a backslash before a letter or digit, which nobody needs to quote.
 */
function unquote(quoted: string): string {
  const isPath = /^[a-z]:\\(?!\\)/i.test(quoted) || /\\[a-z\d\x80-\xff]/i.test(quoted.replaceAll('\\\\', ''));
  return quoted.replace(isPath ? /\\(["\\])/g : /\\(.)/gs, '$1');
}

function baseName(path: string): string {
  const start = Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1;
  return path
    .slice(start)
    .replace(/^[.\s]+/, '')
    .trimEnd();
}

/** Like browsers, this takes raw or percent-encoded UTF-8 where the standard allows only latin1. */
function decodePlain(latin1: string): string {
  return percentDecode(decodeBytes(latin1, 'utf-8') ?? latin1);
}

/** RFC 8187: `charset'language'escaped-bytes`. Empty when it cannot be read. */
function decodeExtended(value: string): string {
  const [, charset, escaped = value] = /^([^']*)'[^']*'(.*)$/s.exec(value) ?? [];
  const bytes = escaped.replace(/%([\da-f]{2})/gi, (_escape: string, hex: string): string =>
    String.fromCharCode(Number.parseInt(hex, 16)),
  );
  return decodeBytes(bytes, charset || 'utf-8') ?? '';
}

/** RFC 2231: a long name split over `filename*0`, `filename*1` and so on. */
function joinContinuations(parameters: ReadonlyMap<string, string>): string {
  let joined = '';
  for (let index = 0; ; index++) {
    const piece = parameters.get(`filename*${index}*`) ?? parameters.get(`filename*${index}`);
    if (piece === undefined) break;
    joined += piece;
  }
  return parameters.has('filename*0*') ? decodeExtended(joined) : decodePlain(joined);
}

function decodeBytes(latin1: string, charset: string): string | undefined {
  try {
    return new TextDecoder(charset, { fatal: true }).decode(Buffer.from(latin1, 'latin1'));
  } catch {
    return undefined;
  }
}
