import { fitName } from './fit.js';
import { percentEncode } from './percent.js';
import type { NameRules, Restriction } from './types.js';

/** Windows opens a device for these, whatever the extension. */
const DEVICE_NAME = /^(?:con|prn|aux|nul|conin\$|conout\$|(?:com|lpt)[\d¹²³]) *(?:\.|$)/i;

/** Any text as one path segment: at most 255 bytes, and never empty, `.` or `..`. */
export function safeName(name: string, rules: NameRules = {}): string {
  const { restrict = [] } = rules;
  if (restrict.length === 0 && !forWindows(rules) && /^\w[\w.-]{0,200}$/.test(name)) return name;
  let safe = withCase(name, restrict).replace(/[/\0]|\p{Surrogate}/gu, percentEncode);
  if (!restrict.includes('nocontrol')) safe = safe.replace(/\p{Control}/gu, percentEncode);
  if (restrict.includes('ascii')) safe = safe.replace(/\P{ASCII}+/gu, percentEncode);
  if (forWindows(rules)) safe = withoutDeviceName(safe.replace(/[\\|:?"*<>]|[. ]$/g, percentEncode));
  if (safe === '.' || safe === '..') safe = percentEncode(safe);
  // The escapes take the chosen case too.
  return fitName(withCase(safe, restrict) || '_', '');
}

/** On Windows itself the restriction cannot be lifted: a backslash would leave the folder. */
export function forWindows({ restrict = [], platform = process.platform }: NameRules): boolean {
  return platform === 'win32' || restrict.lastIndexOf('windows') > restrict.lastIndexOf('unix');
}

export function withoutDeviceName(name: string): string {
  return DEVICE_NAME.test(name) ? `_${name}` : name;
}

function withCase(name: string, restrict: readonly Restriction[]): string {
  const lower = restrict.lastIndexOf('lowercase');
  const upper = restrict.lastIndexOf('uppercase');
  if (lower === upper) return name;
  return lower > upper ? name.toLowerCase() : name.toUpperCase();
}
