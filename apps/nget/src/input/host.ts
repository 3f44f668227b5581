import { isIPv6 } from 'node:net';
import { usageError } from '../input-error.js';

/** A host as a URL spells it: in lower case and in ASCII, with its port if it was given one. */
export function parseHost(text: string): string {
  const trimmed = text.trim();
  const whole = isIPv6(trimmed) ? `[${trimmed}]` : trimmed.replace(/^\./, '');
  const [, name, port] = /^(\[[^\]]+\]|[^/\\?#@:*]+)(?::(\d+))?$/.exec(whole) ?? [];
  if (!name || !URL.canParse(`http://${whole}`)) {
    throw usageError(`expected a host such as example.com or example.com:8080, not "${text}"`);
  }
  return new URL(`http://${name}`).hostname + (port ? `:${Number(port)}` : '');
}
