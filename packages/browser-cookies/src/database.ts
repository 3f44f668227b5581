// SQLite writes even to read a log, and a browser holds locks, so only a private copy is ever opened.
import { mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { decodeBytes } from '@nget/cookie-jar-convert';
import { refuse } from '@nget/cookie-jar-convert/internal';
import sqlite from 'node-sqlite3-wasm';
import { HOW_TO_EXPORT } from './browsers.js';

export type Row = Record<string, unknown>;

/** The newest rows may be in the log beside the database. */
const SUFFIXES = ['', '-wal', '-journal'];
const TRIES = 20;

function stampOf(path: string): string {
  const stats = SUFFIXES.map((suffix) => statSync(path + suffix, { bigint: true, throwIfNoEntry: false }));
  return stats.map((each) => `${each?.size} ${each?.mtimeNs}`).join();
}

function bytesAt(path: string): Buffer {
  try {
    return readFileSync(path);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'ENOENT') return Buffer.alloc(0);
    if (code === 'EBUSY')
      refuse(`the browser lets no other program open ${path}; close it, or ${HOW_TO_EXPORT}`);
    throw error;
  }
}

function copy(path: string, target: string): void {
  for (let tries = 0; tries < TRIES; tries++) {
    const before = stampOf(path);
    for (const suffix of SUFFIXES) writeFileSync(target + suffix, bytesAt(path + suffix), { mode: 0o600 });
    if (stampOf(path) === before) return;
  }
  refuse(`${path} keeps changing; try again`);
}

/** A browser stores a header's bytes as text, whether or not they are UTF-8. */
function rowsOf(database: sqlite.Database, table: string): Row[] {
  const columns = database.all(`PRAGMA table_info(${table})`).map(({ name }) => String(name));
  const exact = columns.filter((name) => /^(name|value|path|encrypted_value)$/.test(name));
  const plain = columns.filter((name) => /^\w+$/.test(name) && !exact.includes(name));
  const list = [
    ...exact.map((name) => `CAST(${name} AS BLOB) AS ${name}`),
    ...plain.map((name) => `"${name}"`),
  ];
  return database.all(`SELECT ${list.join() || '*'} FROM ${table} ORDER BY rowid`);
}

/** The rows of each table. Names, values and paths are bytes, for `textIn`. */
export function readTables(path: string, tables: readonly string[]): Row[][] {
  const folder = mkdtempSync(join(tmpdir(), 'nget-cookies-'));
  try {
    copy(path, join(folder, 'copy'));
    const database = new sqlite.Database(join(folder, 'copy'));
    try {
      // This build has no shared memory, without which only an exclusive reader can use the log.
      database.exec('PRAGMA locking_mode=exclusive');
      return tables.map((table) => rowsOf(database, table));
    } finally {
      database.close();
    }
  } catch (error) {
    if (error instanceof sqlite.SQLite3Error) refuse(`${path} is not a cookie database: ${error.message}`);
    throw error;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

export function textIn(cell: unknown): string {
  return cell instanceof Uint8Array ? decodeBytes(cell) : String(cell ?? '');
}
