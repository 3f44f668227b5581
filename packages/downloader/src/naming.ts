import {
  foldersFromUrl,
  nameFromDisposition,
  nameFromUrl,
  safeName,
  withExtension,
} from '@nget/filename-policy';
import type { DownloaderHooks, NamingSettings } from './types.js';

/** The path, as segments, that a URL and the headers of its response give a file. */
export function pathFor(
  url: URL,
  headers: ReadonlyMap<string, string> | undefined,
  naming: NamingSettings = {},
  changeFilename?: DownloaderHooks['changeFilename'],
): string[] {
  const disposition = naming.contentDisposition ? headers?.get('content-disposition') : undefined;
  let name = (disposition && nameFromDisposition(disposition, naming)) || nameFromUrl(url, naming);
  if (naming.adjustExtension) {
    const forced = naming.forceHtml?.some((pattern) => pattern.test(url.href));
    const type = forced ? 'text/html' : (headers?.get('content-type') ?? '');
    name = withExtension(name, type, naming.adjustExtension);
  }
  const changed = changeFilename?.(name);
  if (changed && changed !== name) name = safeName(changed);
  return naming.folders ? [...foldersFromUrl(url, naming), name] : [name];
}
