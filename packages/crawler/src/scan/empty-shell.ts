/** A page that is larger has its content in it. */
const MAX_SHELL_BYTES = 64 * 1024;
/** Room for "Loading…" and the like. */
const MAX_SHELL_TEXT = 30;
const UNSEEN = /<!--.*?(?:-->|$)|<(script|style|noscript|title|template|svg)\b.*?(?:<\/\1\s*>|$)/gis;

/** Whether a page loads a script, and shows next to nothing without it. */
export function isEmptyShell(bytes: Buffer): boolean {
  if (bytes.length > MAX_SHELL_BYTES) return false;
  const html = bytes.toString('latin1');
  if (!/<script\b[^<>]*\s(?:src\s*=|type\s*=\s*["']?module)/i.test(html)) return false;
  const seen = html.replace(UNSEEN, '');
  if (/<(?:a|img|i?frame|video|form|object|embed)\b/i.test(seen)) return false;
  return seen.replace(/<[^<>]*>|\s/g, '').length <= MAX_SHELL_TEXT;
}
