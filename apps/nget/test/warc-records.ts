import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { expect } from 'vitest';
import { WARCParser } from 'warcio';

export interface ReadRecord {
  type: string;
  /** Of the target URI. */
  path: string | undefined;
  fields: Record<string, string>;
  /** As latin1. */
  block: string;
  offset: number;
}

function digestOf(latin1: string): string {
  const bits = [...createHash('sha1').update(latin1, 'latin1').digest()].map((byte) =>
    byte.toString(2).padStart(8, '0'),
  );
  return `sha1:${bits.join('').replace(/.{5}/g, (five) => 'ABCDEFGHIJKLMNOPQRSTUVWXYZ234567'.charAt(Number.parseInt(five, 2)))}`;
}

/** Reads an archive with warcio, and checks its gzip sums and every digest. */
export async function readWarc(folder: string, name: string = 'a.warc.gz'): Promise<ReadRecord[]> {
  const bytes = readFileSync(join(folder, name));
  expect((name.endsWith('.gz') ? gunzipSync(bytes) : bytes).subarray(-4).toString()).toBe('\r\n\r\n');
  const parser = new WARCParser([bytes], { parseHttp: false });
  const records: ReadRecord[] = [];
  for await (const record of parser) {
    const fields = Object.fromEntries(
      [...record.warcHeaders.headers].map(([key, value]) => [key.toLowerCase(), value]),
    );
    const block = Buffer.from(await record.readFully()).toString('latin1');
    const type = record.warcType as string;
    expect(block.length).toBe(Number(fields['content-length']));
    if (fields['warc-block-digest']) expect(fields['warc-block-digest']).toBe(digestOf(block));
    if (fields['warc-payload-digest'] && type === 'response') {
      expect(fields['warc-payload-digest']).toBe(digestOf(block.replace(/^.*?\n\r?\n/s, '')));
    }
    const path = record.warcTargetURI?.replace(/^\w+:\/\/[^/]*/, '');
    records.push({ type, path, fields, block, offset: parser.offset });
  }
  return records;
}

export function responsesIn(records: ReadRecord[]): ReadRecord[] {
  return records.filter(({ type }) => type === 'response' || type === 'revisit');
}

export function outline(records: ReadRecord[]): string[] {
  return responsesIn(records).map(({ type, path, block, fields }) =>
    [type === 'revisit' ? type : block.slice(9, 12), path, fields['warc-truncated'] ?? ''].join(' ').trim(),
  );
}
