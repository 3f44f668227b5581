import { execFileSync } from 'node:child_process';
import { appendFileSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { seededBytes } from '@nget/test-server';

const MEBIBYTE = 1024 * 1024;
const LISTED_BYTES = 8 * 1024;
const CHILDREN = 10;

type Check = (folder: string) => void;

export function filesIn(folder: string): string[] {
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && !entry.parentPath.includes('.nget'))
    .map((entry) => join(entry.parentPath, entry.name));
}

export function atLeast(count: number): Check {
  return (folder) => {
    const found = filesIn(folder).length;
    if (found < count) throw new Error(`${found} files were saved, not ${count}`);
  };
}

/** Makes what nginx serves, and the checks that a download of it is right. */
export class Site {
  readonly root: string;

  constructor(root: string) {
    this.root = root;
    mkdirSync(root);
  }

  file(name: string, size: number): Check {
    const path = join(this.root, name);
    for (let made = existsSync(path) ? size : 0; made < size; made += 64 * MEBIBYTE) {
      appendFileSync(path, seededBytes(Math.min(64 * MEBIBYTE, size - made), made));
    }
    return (folder) => void execFileSync('cmp', [path, join(folder, name)]);
  }

  /** Returns the path of a list of URLs, the URL of their folder, and the path of the list in curl's form. */
  list(origin: string, count: number): { path: string; folderUrl: string; curlPath: string; verify: Check } {
    const names = Array.from({ length: count }, (_, index) => `${index}.bin`);
    const source = join(this.root, `list-${count}`);
    const folderUrl = `${origin}/list-${count}/`;
    mkdirSync(source, { recursive: true });
    for (const name of names) writeFileSync(join(source, name), seededBytes(LISTED_BYTES, name));
    writeFileSync(`${source}.txt`, names.map((name) => `${folderUrl}${name}\n`).join(''));
    writeFileSync(`${source}.curl`, names.map((name) => `url = "${folderUrl}${name}"\n`).join(''));
    const verify: Check = (folder) => {
      const wrong = names.find(
        (name) => !readFileSync(join(folder, name)).equals(readFileSync(join(source, name))),
      );
      if (wrong) throw new Error(`${wrong} differs`);
    };
    return { path: `${source}.txt`, folderUrl, curlPath: `${source}.curl`, verify };
  }

  /** A tree of pages, each of which links to its children, its parent, the start and its neighbours. */
  pages(count: number): string {
    const folder = `pages-${count}`;
    const pathOf = (page: number): string => `/${folder}/${Math.floor(page / 1000)}/${page}.html`;
    for (let page = 0; page < count; page++) {
      const children = Array.from({ length: CHILDREN }, (_, index) => page * CHILDREN + index + 1);
      const neighbours = Array.from({ length: CHILDREN }, (_, index) => page + index - CHILDREN / 2);
      const links = [0, Math.floor(page / CHILDREN), ...children, ...neighbours]
        .filter((target) => target >= 0 && target < count)
        .map((target) => `<li><a href="${pathOf(target)}">Page ${target}</a>`);
      if (page % 1000 === 0) mkdirSync(join(this.root, pathOf(page), '..'), { recursive: true });
      writeFileSync(
        join(this.root, pathOf(page)),
        `<ul>${links.join('')}</ul><p>${'Some text. '.repeat(200)}`,
      );
    }
    return pathOf(0);
  }
}
