// Times, sizes and speeds as Wget writes them.

export function now(): string {
  const local = new Date(Date.now() - new Date().getTimezoneOffset() * 60_000);
  return local.toISOString().slice(0, 19).replace('T', ' ');
}

function scaled(bytes: number): [value: number, unit: string] {
  const power = Math.min(4, Math.max(0, Math.floor(Math.log2(bytes) / 10)));
  return [bytes / 1024 ** power, ['', 'K', 'M', 'G', 'T'][power] as string];
}

export function shortSize(bytes: number): string {
  const [value, unit] = scaled(bytes);
  return value.toFixed(unit && value < 10 ? 1 : 0) + unit;
}

export function rate(bytes: number, ms: number): [digits: string, unit: string] {
  const [value, unit] = scaled((bytes * 1000) / Math.max(ms, 0.1));
  return [value.toFixed(value < 9.995 ? 2 : value < 99.95 ? 1 : 0), unit];
}

/** `0.004`, `1.5` or `12`. */
export function decimalSeconds(ms: number): string {
  if (ms >= 950) return (ms / 1000).toFixed(ms < 9950 ? 1 : 0);
  return String(Number((Math.round(ms) / 1000).toPrecision(1)));
}

/** `99s`, `1m40s` or `2h5m`. */
export function timeLeft(ms: number): string {
  const seconds = Math.round(ms / 1000);
  const [minutes, hours] = [Math.floor(seconds / 60), Math.floor(seconds / 3600)];
  if (seconds < 100) return `${seconds}s`;
  if (minutes < 100) return `${minutes}m${seconds % 60}s`;
  return hours < 48 ? `${hours}h${minutes % 60}m` : `${Math.floor(hours / 24)}d${hours % 24}h`;
}

/** `1.5s`, `1m 40s` or `2h 5m 0s`. */
export function elapsed(ms: number): string {
  const seconds = Math.round(ms / 1000);
  if (seconds < 60) return `${decimalSeconds(ms)}s`;
  const hours = seconds < 3600 ? '' : `${Math.floor(seconds / 3600)}h `;
  return `${hours}${Math.floor(seconds / 60) % 60}m ${seconds % 60}s`;
}
