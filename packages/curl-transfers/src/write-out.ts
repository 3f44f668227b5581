import { readUrl, spelled, withoutCredentials } from '@nget/http-core/internal';
import { bytesOf } from './bytes.js';
import type { CurlClient } from './client.js';
import { CurlError, EXIT } from './errors.js';

/** What is known of a transfer that is over. */
export interface Facts {
  /** The URL as it was typed, and its place among those given. */
  typed: string;
  number: number;
  client?: CurlClient;
  status?: number;
  failure?: CurlError;
  filename?: string;
  received: number;
  retries: number;
  startedAt: number;
  endedAt: number;
}

type Value = string | number | undefined;

const TOKEN = /%\{([^}]*)\}|%header\{([^}]*)\}|%%|\\[nrt]/g;
const SIGNS: Readonly<Record<string, string>> = { '%%': '%', '\\n': '\n', '\\r': '\r', '\\t': '\t' };
const SPECIAL = ['stdout', 'stderr', 'onerror', 'json', 'header_json'];

function since({ startedAt }: Facts, time = 0): number {
  return Math.max(0, time - startedAt) / 1000;
}

function header({ client }: Facts, name: string): string | undefined {
  const value = client?.head?.headers.get(name.toLowerCase());
  return value && Buffer.from(value, 'latin1').toString();
}

function redirectUrl(facts: Facts): string | undefined {
  const location = Math.floor((facts.status ?? 0) / 100) === 3 && header(facts, 'location');
  const url = location && readUrl(location, facts.client?.url);
  return url ? spelled(url) : undefined;
}

/** As they came over the network, where the server says how many that was. */
function downloaded(facts: Facts): number {
  const isWhole = facts.received > 0 && !facts.failure && header(facts, 'content-encoding');
  return Number((isWhole && header(facts, 'content-length')) || facts.received);
}

const VARIABLES: Readonly<Record<string, (facts: Facts) => Value>> = {
  content_type: (facts) => header(facts, 'content-type'),
  errormsg: ({ failure }) => failure?.message,
  exitcode: ({ failure }) => failure?.status ?? 0,
  filename_effective: ({ filename }) => filename,
  http_code: ({ status }) => status ?? 0,
  http_version: ({ client }) => /^HTTP\/([\d.]+)/.exec(client?.head?.lines[0] ?? '')?.[1] ?? '0',
  method: ({ client }) => client?.method,
  num_headers: ({ client }) => (client?.head?.lines.length ?? 1) - 1,
  num_redirects: ({ client }) => client?.redirects ?? 0,
  num_retries: ({ retries }) => retries,
  redirect_url: redirectUrl,
  response_code: ({ status }) => status ?? 0,
  scheme: ({ client }) => client?.url.protocol.slice(0, -1).toUpperCase(),
  size_download: downloaded,
  size_header: ({ client }) => client?.headerBytes ?? 0,
  size_upload: ({ client }) => client?.uploaded ?? 0,
  speed_download: (facts) => Math.round(downloaded(facts) / since(facts, facts.endedAt)) || 0,
  speed_upload: (facts) => Math.round((facts.client?.uploaded ?? 0) / since(facts, facts.endedAt)) || 0,
  time_redirect: (facts) => (facts.client?.redirects ? since(facts, facts.client.askedAt) : 0),
  time_starttransfer: (facts) => since(facts, facts.client?.answeredAt),
  time_total: (facts) => since(facts, facts.endedAt),
  url: ({ typed }) => typed.replace(/^([a-z]+:\/\/)?[^/]*@/i, '$1'),
  url_effective: ({ client }) => client && spelled(withoutCredentials(client.url)),
  urlnum: ({ number }) => number,
};

function headersOf({ client }: Facts): Record<string, string[]> {
  const all: Record<string, string[]> = Object.create(null);
  for (const line of client?.head?.lines.slice(1) ?? []) {
    const colon = line.indexOf(':');
    const name = line.slice(0, colon).toLowerCase();
    all[name] = [...(all[name] ?? []), Buffer.from(line.slice(colon + 1).trim(), 'latin1').toString()];
  }
  return all;
}

function textOf(name: string, facts: Facts): string {
  if (name === 'header_json') return JSON.stringify(headersOf(facts));
  if (name === 'json') {
    const entries = Object.entries(VARIABLES).map(([key, read]) => [key, read(facts) ?? null]);
    return JSON.stringify(Object.fromEntries(entries));
  }
  const value = VARIABLES[name]?.(facts) ?? '';
  if (name.startsWith('time_')) return Number(value).toFixed(6);
  return name.endsWith('_code') ? String(value).padStart(3, '0') : String(value);
}

/** Refuses a variable that has no value here, before any request is made. */
export function checkFormat(format: string): void {
  for (const [, name] of format.matchAll(TOKEN)) {
    if (name !== undefined && !Object.hasOwn(VARIABLES, name) && !SPECIAL.includes(name))
      throw new CurlError(EXIT.usage, `option -w: the variable %{${name}} is not supported`);
  }
}

/** What a `-w` format gives for each stream. */
export function writeOut(format: string, facts: Facts): Record<'stdout' | 'stderr', Buffer> {
  const texts = { stdout: '', stderr: '' };
  let stream: keyof typeof texts = 'stdout';
  let end = 0;
  for (const { 0: whole, 1: name, 2: field, index } of format.matchAll(TOKEN)) {
    texts[stream] += format.slice(end, index);
    end = index + whole.length;
    if (name === 'onerror' && !facts.failure) {
      end = format.length;
      break;
    }
    if (name === 'stdout' || name === 'stderr') stream = name;
    else if (name !== undefined) texts[stream] += textOf(name, facts);
    else texts[stream] += field === undefined ? SIGNS[whole] : (header(facts, field) ?? '');
  }
  texts[stream] += format.slice(end);
  return { stdout: bytesOf(texts.stdout), stderr: bytesOf(texts.stderr) };
}
