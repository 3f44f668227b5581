import { unescape as percentDecode } from 'node:querystring';
import type { Mirror, MirrorFile } from '@nget/crawler/internal';
import { type DocumentKind, findLinks, rewriteLinks, type Target } from '@nget/link-rewriter';
import { type Body, bodyOf, type Recording, redirectOf } from '../recording.js';
import { escapePath, fileBody, keptOriginal, typeByName } from './files.js';

const TYPES: Record<DocumentKind, string> = {
  html: 'text/html',
  css: 'text/css',
  svg: 'image/svg+xml',
  js: 'text/javascript',
};

/** Stands for the mirror's folder when converted links are read. */
const LOCAL = 'http://local.invalid/';

function typeOf({ type, document, path }: MirrorFile): string | undefined {
  if (type || !document) return type || typeByName(path);
  const charset = /^[\w.:-]+$/.test(document.charset ?? '') ? `; charset=${document.charset}` : '';
  return TYPES[document.kind] + charset;
}

/** Adds what the journals of a mirror list, and no other file of its folder. */
export function addMirror(recording: Recording, mirror: Mirror, onNotice: (message: string) => void): void {
  const urlsByPath = new Map<string, string>();
  let told = false;

  /** Routers know a page by its URL, not by the name of its file. */
  function leadBack(bytes: Buffer, { path, document }: MirrorFile, url: string): Buffer {
    const { origin } = new URL(url);
    const { links, plan } = findLinks(bytes, { kind: 'html', ...document, url: LOCAL + escapePath(path) });
    const targets = links.map((link): Target => {
      const target =
        link.url.startsWith(LOCAL) && urlsByPath.get(percentDecode(link.url.slice(LOCAL.length)));
      if (!target) return undefined;
      const isNear = target.startsWith(`${origin}/`) && !target.startsWith(`${origin}//`);
      return { url: isNear ? target.slice(origin.length) : target };
    });
    return Buffer.from(rewriteLinks(bytes, plan, targets));
  }

  async function open(file: MirrorFile, url: string): Promise<Body | undefined> {
    if (!file.document) return fileBody(mirror.root, file.path);
    const read = await mirror.read(file);
    if (!read || read.exact) return read && bodyOf(read.bytes);
    const kept = keptOriginal(mirror.root, file.path);
    if (kept) return kept;
    if (!told)
      onNotice(
        `${file.path} was edited, or converted by an earlier release, so it is not quite what the site sent; ` +
          'if a page misbehaves, mirror the site again',
      );
    told = true;
    return bodyOf(leadBack(read.bytes, file, url));
  }

  recording.starts.push(...mirror.starts);
  for (const [url, answer] of mirror.answers) {
    if ('to' in answer) {
      recording.add(redirectOf(url, new URL(answer.to).href, answer.status));
      continue;
    }
    if (url.length < (urlsByPath.get(answer.path)?.length ?? Infinity)) urlsByPath.set(answer.path, url);
    recording.add({ url, status: answer.status, type: typeOf(answer), open: () => open(answer, url) });
  }
}
