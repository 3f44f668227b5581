import {
  fitName,
  foldersFromUrl,
  nameFromDisposition,
  nameFromUrl,
  safeName,
  withExtension,
} from '@nget/filename-policy';
import type { DownloaderHooks, NamingSettings } from '../types.js';

/** `decoded` says that the Content-Encoding is undone on the way to the file. */
export interface NamingFacts {
  headers: ReadonlyMap<string, string>;
  decoded?: boolean;
}

/** The path, as segments, that a URL and the headers of its response give a file. A `number` goes before an added extension. */
export function pathFor(
  url: URL,
  response: NamingFacts | undefined,
  naming: NamingSettings = {},
  changeFilename?: DownloaderHooks['changeFilename'],
  number = 0,
): string[] {
  const headers = response?.headers;
  const disposition = naming.contentDisposition ? headers?.get('content-disposition') : undefined;
  let name = (disposition && nameFromDisposition(disposition, naming)) || nameFromUrl(url, naming);
  if (number > 0) name = fitName(name, `.${number}`);
  if (naming.adjustExtension) {
    const forced = naming.forceHtml?.some((pattern) => pattern.test(url.href));
    const untyped = (response && naming.defaultType) ?? '';
    const type = forced ? 'text/html' : (headers?.get('content-type') ?? untyped);
    const coding = response?.decoded ? undefined : headers?.get('content-encoding');
    name = withExtension(name, type, naming.adjustExtension, coding);
  }
  const changed = changeFilename?.(name);
  if (changed && changed !== name) name = safeName(changed, { platform: naming.platform });
  return naming.folders ? [...foldersFromUrl(url, naming), name] : [name];
}
