import { randomUUID } from 'node:crypto';
import { readdirSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { Block, type Fields, type Format, oneLine } from './block.js';
import { attempt, WarcError } from './errors.js';
import { OutputFile } from './output-file.js';
import type { ArchiveSettings } from './types.js';

export function newRecordId(): string {
  return `<urn:uuid:${randomUUID()}>`;
}

export function now(): string {
  return new Date().toISOString().replace(/\.\d+/, '');
}

function refuseExisting({ prefix, maxSize, cdx }: ArchiveSettings, extension: string): void {
  const path = prefix + extension;
  const folder = dirname(path);
  const stem = basename(path).slice(0, -extension.length);
  const isOurs = (name: string): boolean => {
    if (cdx && name === `${stem}.cdx`) return true;
    if (!name.startsWith(stem) || !name.endsWith(extension)) return false;
    return (maxSize ? /^-(\d{5,}|meta)$/ : /^$/).test(name.slice(stem.length, -extension.length));
  };
  const found = attempt(`write ${path}`, (): string[] => readdirSync(folder)).find(isOurs);
  if (found)
    throw new WarcError('EXISTS', `${join(folder, found)} exists: remove it, or name another archive`);
}

/** The files of an archive, each of which begins with a warcinfo record. */
export class Volumes {
  /** The id of each file's warcinfo record. */
  readonly infoIds: string[] = [];
  readonly #settings: ArchiveSettings;
  readonly #format: Format;
  readonly #extension: string;
  #file: OutputFile | undefined;
  #onlyInfo = true;

  constructor(settings: ArchiveSettings, format: Format) {
    this.#settings = settings;
    this.#format = format;
    this.#extension = format.gzip ? '.warc.gz' : '.warc';
    if (!settings.replace) refuseExisting(settings, this.#extension);
  }

  /** Begins a file if there is none, or if the current one is full. */
  makeRoom(): void {
    const { maxSize } = this.#settings;
    if (this.#file && (!maxSize || this.#onlyInfo || this.#file.size < maxSize)) return;
    this.#begin(maxSize ? `-${String(this.infoIds.length).padStart(5, '0')}` : '');
  }

  /** Among numbered files, the records about the run have one of their own. */
  beginMeta(): void {
    if (this.#settings.maxSize) this.#begin('-meta');
  }

  write(fields: Fields, block: Block): { file: string; offset: number } {
    const file = this.#file as OutputFile;
    this.#onlyInfo = false;
    const offset = file.append(block.asRecord({ ...fields, 'WARC-Warcinfo-ID': this.infoIds.at(-1) }));
    return { file: file.name, offset };
  }

  close(): void {
    this.#file?.close();
  }

  #begin(suffix: string): void {
    const { prefix, replace, info = [] } = this.#settings;
    this.close();
    this.#file = new OutputFile(prefix + suffix + this.#extension, replace);
    const id = newRecordId();
    const lines = ['format: WARC File Format 1.0', ...info].map((line) => `${oneLine(line)}\r\n`);
    const block = new Block(this.#format);
    try {
      this.#file.append(
        block.add(Buffer.from(lines.join(''))).asRecord({
          'WARC-Type': 'warcinfo',
          'WARC-Record-ID': id,
          'WARC-Date': now(),
          'WARC-Filename': this.#file.name,
          'Content-Type': 'application/warc-fields',
        }),
      );
    } finally {
      block.close();
    }
    this.infoIds.push(id);
    this.#onlyInfo = true;
  }
}
