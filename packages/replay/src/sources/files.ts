import { createReadStream, statSync } from 'node:fs';
import { fileWithin } from '@nget/crawler/internal';
import mime from 'mime';
import type { Body } from '../recording.js';

/** The file is looked up for each request, since a link may have taken its place. */
export function fileBody(root: string, path: string): Body | undefined {
  const file = fileWithin(root, path);
  if (file === undefined) return undefined;
  return {
    size: statSync(file).size,
    read: (start: number, end: number) =>
      end > start ? createReadStream(file, { start, end: end - 1 }) : [],
  };
}

/** The copy that `-K` keeps. Its name lacks an `.html` that `-E` added. */
export function keptOriginal(root: string, path: string): Body | undefined {
  return fileBody(root, `${path}.orig`) ?? fileBody(root, `${path.replace(/\.html$/, '')}.orig`);
}

/** For a file whose type was not recorded. Its name may end in a query. */
export function typeByName(path: string): string | undefined {
  const typeOf = (name: string): string | null => (/\.\w+$/.test(name) ? mime.getType(name) : null);
  const [name = '', query] = (path.split('/').at(-1) as string).split('?');
  const added = query?.endsWith('.html') ? 'text/html' : null;
  return added ?? typeOf(name) ?? typeOf(query ?? '') ?? undefined;
}

export function escapePath(path: string): string {
  return path.split('/').map(encodeURIComponent).join('/');
}
