// From a browser, and maybe a name or a folder, to one profile.
import { existsSync, readFileSync, statSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { isObject, type JsonObject, refuse } from '@nget/cookie-jar-convert/internal';
import { type Browser, homeOf, rootsOf } from './browsers.js';
import type { BrowserSettings } from './types.js';

export interface Profile {
  folder: string;
  database: string;
}

interface Listed {
  folder: string;
  name: string;
  /** The browser opens the profile of the highest rank by default. */
  rank: number;
}

function textAt(path: string): string {
  return existsSync(path) ? readFileSync(path, 'utf8') : '';
}

/** A section of the settings that the profiles of a Chromium share. */
export function localState(root: string, section: string): JsonObject {
  const text = textAt(join(root, 'Local State'));
  try {
    const found: unknown = JSON.parse(text)[section];
    return isObject(found) ? found : {};
  } catch {
    return {};
  }
}

function chromiumProfiles(root: string): Listed[] {
  const { info_cache: known, last_used: last } = localState(root, 'profile');
  return Object.entries({ Default: {}, ...(isObject(known) && known) }).map(
    ([folder, about]: [string, unknown]): Listed => ({
      folder: join(root, folder),
      name: isObject(about) && typeof about.name === 'string' ? about.name : folder,
      rank: Number(folder === (last ?? 'Default')),
    }),
  );
}

function firefoxProfiles(root: string): Listed[] {
  const sections = textAt(join(root, 'profiles.ini')).split(/^\[/m);
  const field = (section: string, key: string): string | undefined =>
    new RegExp(`^${key}=(.*)`, 'm').exec(section)?.[1];
  const installed = sections
    .filter((text) => text.startsWith('Install'))
    .map((text) => field(text, 'Default'));
  return sections.flatMap((section) => {
    const path = field(section, 'Path');
    if (!path) return [];
    const rank = installed.includes(path) ? 2 : Number(field(section, 'Default') === '1');
    return { folder: resolve(root, path), name: field(section, 'Name') ?? basename(path), rank };
  });
}

function changedAt(database: string): number {
  const times = [database, `${database}-wal`].map((path) => (existsSync(path) ? statSync(path).mtimeMs : 0));
  return Math.max(...times);
}

function databaseIn(folder: string, { keyNames }: Browser): string | undefined {
  const names = keyNames ? ['Network/Cookies', 'Cookies'] : ['cookies.sqlite'];
  return names
    .map((name) => join(folder, name))
    .filter((path) => existsSync(path))
    .sort((a, b) => changedAt(b) - changedAt(a))[0];
}

/** Those that have cookies, the default first. Between installations, the one last used wins. */
function profilesUnder(roots: readonly string[], browser: Browser): (Listed & Profile)[] {
  return roots
    .flatMap(browser.keyNames ? chromiumProfiles : firefoxProfiles)
    .flatMap((listed) => {
      const database = databaseIn(listed.folder, browser);
      return database ? { ...listed, database } : [];
    })
    .sort((a, b) => b.rank - a.rank || changedAt(b.database) - changedAt(a.database));
}

function profileAt(folder: string, browser: Browser): Profile {
  if (!existsSync(folder)) refuse(`there is no folder ${folder}`);
  if (!statSync(folder).isDirectory()) refuse(`${folder} is a file; give the folder of the profile`);
  const database = databaseIn(folder, browser);
  if (database) return { folder, database };
  return profilesUnder([folder], browser)[0] ?? refuse(`${folder} holds no cookies of ${browser.title}`);
}

export function findProfile(browser: Browser, wanted: string, settings: BrowserSettings): Profile {
  // A shell leaves the tilde in `firefox:~/profile` alone.
  const path = wanted.replace(/^~(?=[\\/])/, (tilde) => homeOf(settings) ?? tilde);
  const folder = resolve(settings.cwd ?? '', path);
  if (/[\\/]/.test(wanted)) return profileAt(folder, browser);
  const roots = rootsOf(browser, settings);
  const profiles = profilesUnder(roots, browser);
  const found = wanted
    ? (profiles.find((profile) => basename(profile.folder) === wanted) ??
      profiles.find(({ name }) => name === wanted) ??
      profiles.find(({ name }) => name.toLowerCase() === wanted.toLowerCase()))
    : profiles[0];
  if (found) return found;
  if (wanted && existsSync(folder)) return profileAt(folder, browser);
  if (profiles.length === 0) {
    const places = roots.length > 0 ? ` in ${roots.join(', ')}` : '';
    refuse(`found no profile of ${browser.title} with cookies${places}; give its folder after a colon`);
  }
  const names = profiles.map(({ name }) => JSON.stringify(name)).join(', ');
  return refuse(`${browser.title} has no profile ${JSON.stringify(wanted)} with cookies; it has ${names}`);
}
