import { sep } from 'node:path';
import { printable } from './printable.js';

const UNITS = ['B', 'KiB', 'MiB', 'GiB', 'TiB', 'PiB'];

/** At most 8 characters: `512 B`, `1.50 KiB`, `1023 MiB`. */
export function formatSize(bytes: number): string {
  let value = bytes;
  let unit = 0;
  for (; value >= 1023.5 && unit < UNITS.length - 1; unit++) value /= 1024;
  const decimals = unit === 0 || value >= 99.95 ? 0 : value >= 9.995 ? 1 : 2;
  return `${value.toFixed(decimals)} ${UNITS[unit]}`;
}

export function formatSpeed(bytesPerSecond: number): string {
  return `${formatSize(bytesPerSecond)}/s`;
}

export function formatBitRate(bytesPerSecond: number): string {
  const power = Math.min(3, Math.max(0, Math.floor(Math.log10(bytesPerSecond * 8) / 3)));
  return `${((bytesPerSecond * 8) / 1000 ** power).toPrecision(3)} ${['', 'K', 'M', 'G'][power]}b/s`;
}

/** Whole seconds in the two largest units: `7s`, `3m05s`, `2h10m`, `4d03h`. */
export function formatSeconds(seconds: number): string {
  const minutes = Math.floor(seconds / 60);
  const hours = Math.floor(minutes / 60);
  const twoDigits = (value: number): string => String(value).padStart(2, '0');
  if (minutes === 0) return `${seconds}s`;
  if (hours === 0) return `${minutes}m${twoDigits(seconds % 60)}s`;
  if (hours < 24) return `${hours}h${twoDigits(minutes % 60)}m`;
  return `${Math.floor(hours / 24)}d${twoDigits(hours % 24)}h`;
}

export function formatDuration(ms: number): string {
  if (ms < 999.5) return `${Math.round(ms)}ms`;
  return ms < 9950 ? `${(ms / 1000).toFixed(1)}s` : formatSeconds(Math.round(ms / 1000));
}

/** `12.0 MiB in 2.0s, 6.00 MiB/s` */
export function formatTransfer(bytes: number, ms: number, bits: boolean = false): string {
  const amount = `${formatSize(bytes)} in ${formatDuration(ms)}`;
  return bytes > 0 && ms > 0
    ? `${amount}, ${(bits ? formatBitRate : formatSpeed)((bytes * 1000) / ms)}`
    : amount;
}

/** An output as the user would name it: relative when it is under the current folder. */
export function formatFile(file: string): string {
  if (file === '-') return 'stdout';
  try {
    const prefix = process.cwd() + sep;
    return printable(file.startsWith(prefix) ? file.slice(prefix.length) : file);
  } catch {
    // The current folder has been removed.
    return printable(file);
  }
}
