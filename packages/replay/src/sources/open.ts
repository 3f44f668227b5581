import { existsSync, readdirSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { fileWithin, Mirror } from '@nget/crawler/internal';
import { ReplayError, reasonOf } from '../errors.js';
import { Recording } from '../recording.js';
import type { ReplayHooks } from '../types.js';
import { addArchives } from '../warc/captures.js';
import { addFolder } from './folder.js';
import { addMirror } from './journal.js';

const ARCHIVE = /\.warc(\.gz)?$/i;
const VOLUME = /-(\d{5,}|meta)\.warc(\.gz)?$/i;

/** The files of the archive that `path` names: by one of its volumes, or by what `--warc-file` was given. */
function volumesOf(path: string): string[] {
  const exists = existsSync(path);
  if (exists && !VOLUME.test(path)) return [path];
  const stemOf = (name: string): string => name.replace(VOLUME.test(name) ? VOLUME : ARCHIVE, '');
  const names = existsSync(dirname(path)) ? readdirSync(dirname(path)) : [];
  const found = names.filter((name) => ARCHIVE.test(name) && stemOf(name) === stemOf(basename(path)));
  if (found.length === 0) throw new ReplayError('FILE_IO', `cannot read ${path}: no such file or folder`);
  return found.sort().map((name) => join(dirname(path), name));
}

/** Reads the index of each mirror and archive. */
export async function openRecording(
  paths: readonly string[],
  { signal, onEvent }: ReplayHooks,
): Promise<Recording> {
  const recording = new Recording();
  const onNotice = (message: string): void => onEvent?.({ type: 'notice', message });
  const archives: string[] = [];

  async function addDirectory(path: string): Promise<void> {
    const mirror = await Mirror.open(path);
    const { root } = mirror;
    if (mirror.answers.size > 0) return addMirror(recording, mirror, onNotice);
    const names = readdirSync(root).sort();
    const held = names.filter((name) => ARCHIVE.test(name)).flatMap((name) => fileWithin(root, name) ?? []);
    archives.push(...held);
    if (held.length > 0 && !names.includes('index.html')) return;
    if (existsSync(join(root, '../.nget')))
      onNotice(`${path} has no journal; if it is part of the mirror in ${dirname(root)}, browse that folder`);
    addFolder(recording, root);
  }

  for (const path of paths) {
    try {
      if (statSync(path, { throwIfNoEntry: false })?.isDirectory()) await addDirectory(path);
      else archives.push(...volumesOf(path));
    } catch (error) {
      if (error instanceof ReplayError) throw error;
      throw new ReplayError('FILE_IO', `cannot read ${path}: ${reasonOf(error)}`, error);
    }
  }
  await addArchives(recording, [...new Set(archives)], onNotice, signal);
  return recording;
}
