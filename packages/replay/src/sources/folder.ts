import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { type Body, NO_ORIGIN, type Recording, redirectOf } from '../recording.js';
import { escapePath, fileBody, keptOriginal, typeByName } from './files.js';

/** A host as crawls name its folder. Where `:` cannot be used, `+` stands before the port. */
const HOST = /^((?:[a-z\d-]+\.)+[a-z][a-z\d-]+|\d+(?:\.\d+){3}|localhost)(?:[:+](\d+))?$/i;

/** Each of them gets a redirect for every file of the others. */
const MAX_LINKING_SITES = 8;

/** Hidden files, such as `.git` and `.env`, are no part of a site. */
function* filesIn(root: string, folder: string): Generator<string> {
  for (const entry of readdirSync(join(root, folder), { withFileTypes: true })) {
    if (entry.name.startsWith('.') && entry.name !== '.well-known') continue;
    if (entry.isDirectory()) yield* filesIn(root, `${folder}${entry.name}/`);
    else yield folder + entry.name;
  }
}

function originOf(folder: string): string | undefined {
  const [, host, port] = HOST.exec(folder) ?? [];
  return host && URL.parse(`http://${host}:${port ?? 80}`)?.origin;
}

/** Adds a folder without a journal, whose names are all that tells the URLs. It may hold a folder for each host. */
export function addFolder(recording: Recording, root: string): void {
  const paths = [...filesIn(root, '')].sort((a, b) => a.split('/').length - b.split('/').length);
  const hostOf = (path: string): string | undefined =>
    originOf(path.slice(0, Math.max(path.indexOf('/'), 0)));
  const pages = paths.filter((path) => typeByName(path) === 'text/html');
  const byHost = (pages.length > 0 ? pages : paths).every(hostOf);
  const urlOf = (path: string): string => {
    const origin = byHost && hostOf(path);
    return `${origin || NO_ORIGIN}/${escapePath(origin ? path.slice(path.indexOf('/') + 1) : path)}`;
  };
  const sites = byHost ? [...new Set(pages.map(hostOf))].slice(0, MAX_LINKING_SITES) : [];
  for (const path of paths) {
    const url = urlOf(path);
    const type = typeByName(path);
    const open = async (): Promise<Body | undefined> => keptOriginal(root, path) ?? fileBody(root, path);
    // A converted link names the file, and one that a script makes has the query.
    const [name, query] = url.split(/%3F(.*)/);
    const asked = query ? [`${name}?${decodeURIComponent(query).replace(/\.(html|css)$/, '')}`] : [];
    for (const each of [url, ...asked]) recording.add({ url: each, status: 200, type, open });
    // A converted link to another host climbs out of its own, which a browser cuts short at the root.
    for (const site of sites)
      if (site !== hostOf(path) && !recording.at(new URL(`${site}/${escapePath(path)}`)))
        recording.add(redirectOf(`${site}/${escapePath(path)}`, url));
  }
  const sizeOf = (page: string): number => pages.filter((each) => hostOf(each) === hostOf(page)).length;
  const indexes = pages.filter((path) => /(^|\/)index\.html?$/.test(path)).slice(0, 16);
  if (byHost) indexes.sort((a, b) => sizeOf(b) - sizeOf(a));
  recording.starts.push(
    ...indexes.map((path) => new URL('.', urlOf(path)).href),
    ...pages.slice(0, 1).map(urlOf),
  );
}
