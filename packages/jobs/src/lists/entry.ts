import { join } from 'node:path';
import type { Job, NamingSettings } from '@nget/downloader';
import { nameFromUrl, safeName } from '@nget/filename-policy';
import { InputError } from '@nget/stores/internal';
import { parseChecksum } from '../checksums/value.js';

/** A URL's line, and what the indented lines below it have added so far. */
export interface Entry {
  job: Job;
  line: number;
  dir?: string;
  out?: string;
}

/** Where the paths of a list may lead. */
export interface Bounds {
  /** The list came from a server, so its files stay below the output folder. */
  confined: boolean;
  naming?: NamingSettings;
}

const HEADER = /^([\w!#$%&'*+.^`|~-]+)[ \t]*:[ \t]*(.*)$/s;

/** Takes one of aria2's options. Returns false for one that nget lacks, and throws for a bad value. */
export function applyOption(entry: Entry, name: string, value: string): boolean {
  if (!['out', 'dir', 'checksum', 'header'].includes(name)) return false;
  if (/[\x00-\x08\x0a-\x1f\x7f]/.test(value)) throw new InputError('BAD_URL', 'it holds a control character');
  const { job } = entry;
  if (name === 'out' || name === 'dir') {
    entry[name] = value || undefined;
  } else if (name === 'checksum') {
    if (!/^(?:sha-?(?:1|256|512)|md5)[=:]/i.test(value))
      throw new InputError('BAD_URL', 'expected TYPE=HEX, with one of sha-512, sha-256, sha-1 and md5');
    job.checksum = parseChecksum(value);
  } else {
    const [, field, text = ''] = HEADER.exec(value) ?? [];
    if (!field) throw new InputError('BAD_URL', 'expected NAME: VALUE');
    job.headers = [...(job.headers ?? []), [field, Buffer.from(text).toString('latin1')]];
  }
  return true;
}

function leadsOut(path: string | undefined): boolean {
  return path !== undefined && /^(?:[\\/]|[a-z]:)|(?:^|[\\/])\.\.(?:[\\/]|$)/i.test(path);
}

/** The job with its place. `dir` starts at the output folder, and as in aria2, `out` always lies in it. */
export function placed({ job, dir, out }: Entry, { confined, naming }: Bounds): Job | InputError {
  const name = out ?? job.output;
  if (dir === undefined && name === undefined) return job;
  if (!confined) {
    if (dir === undefined && out === undefined) return job;
    return { ...job, folder: dir ?? '.', output: name && `./${join('.', name)}` };
  }
  const outside = [dir, name].find(leadsOut);
  if (outside) {
    const reason = 'a list from a server may only name files below the output folder';
    return new InputError('BAD_URL', `"${outside}" is refused: ${reason}; save the list first to trust it`);
  }
  const segments = `${dir ?? ''}/${name ?? ''}`.split('/').filter((each) => each !== '' && each !== '.');
  const path = segments.map((segment) => safeName(segment, naming));
  if (name === undefined || /(?:^|\/)\.?$/.test(name)) path.push(nameFromUrl(job.url, naming));
  return { ...job, output: undefined, path };
}
