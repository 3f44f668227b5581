import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { Chromium } from '@nget/test-server';

export function filesIn(root: string): string[] {
  return readdirSync(root, { recursive: true, encoding: 'utf8' })
    .filter((path) => !path.startsWith('.nget/') && statSync(join(root, path)).isFile())
    .sort();
}

/** Runs in the browser, whose parsers share nothing with those under test. */
function linksOf({ text, isCss }: { text: string; isCss: boolean }): string[] {
  const inCss = (css: string): string[] => {
    const style = document.implementation.createHTMLDocument().createElement('style');
    style.textContent = css;
    style.ownerDocument.head.append(style);
    const normalised = Array.from(style.sheet?.cssRules ?? [], (rule) => rule.cssText).join('');
    return Array.from(normalised.matchAll(/url\("((?:[^"\\]|\\.)*)"\)/g), ([, url = '']) =>
      url.replace(/\\(.)/g, '$1'),
    );
  };
  if (isCss) return inCss(text);
  const page = new DOMParser().parseFromString(text, 'text/html');
  const values = (name: string): string[] =>
    Array.from(page.querySelectorAll(`[${name}]`), (element) => element.getAttribute(name) ?? '');
  const links = [
    ...['href', 'src', 'action', 'poster', 'data'].flatMap(values),
    ...values('srcset').flatMap((set) => set.split(/,\s+/).map((each) => each.replace(/\s.*/, ''))),
    ...values('style').flatMap((style) => inCss(`a{${style}}`)),
    ...Array.from(page.querySelectorAll('style')).flatMap((style) => inCss(style.textContent ?? '')),
  ];
  return [...new Set(links.map((link) => link.replace(/#.*/s, '')))];
}

/** Follows every local link in the pages and stylesheets under `root`. */
export async function checkLocalLinks(
  browser: Chromium,
  root: string,
): Promise<{ checked: number; dangling: string[]; remote: Set<string> }> {
  const files = filesIn(root);
  const present = new Set(files.map((path) => join(root, path)));
  const tab = await browser.open('about:blank');
  const found = { checked: 0, dangling: [] as string[], remote: new Set<string>() };
  for (const path of files.filter((each) => /\.(html|css)$/.test(each))) {
    const file = join(root, path);
    const source = { text: readFileSync(file, 'utf8'), isCss: path.endsWith('.css') };
    for (const link of await tab.page.evaluate(linksOf, source)) {
      const url = new URL(link, pathToFileURL(file));
      if (/^https?:$/.test(url.protocol)) found.remote.add(url.href);
      // A page that names a file: URL itself gets it unchanged.
      if (url.protocol !== 'file:' || link.startsWith('file:')) continue;
      found.checked++;
      if (url.host || !present.has(fileURLToPath(url))) found.dangling.push(`${path}: ${link}`);
    }
  }
  await tab.close();
  return found;
}
