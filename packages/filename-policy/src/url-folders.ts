import { percentDecode } from './percent.js';
import { forWindows, safeName } from './safe-name.js';
import type { FolderRules } from './types.js';

/** The folders that mirror a URL, outermost first. Each is one safe segment. */
export function foldersFromUrl(url: URL, rules: FolderRules = {}): string[] {
  const { hostFolder = true, protocolFolder, cutFolders = 0 } = rules;
  const folders = url.pathname
    .split('/')
    .slice(1, -1)
    .filter(Boolean)
    .slice(cutFolders)
    .map((folder) => percentDecode(folder, rules.charset));
  if (hostFolder) folders.unshift(url.hostname + (url.port && (forWindows(rules) ? '+' : ':') + url.port));
  if (protocolFolder) folders.unshift(url.protocol.slice(0, -1));
  return folders.map((folder) => safeName(folder, rules));
}
