import { closeSync, existsSync, lstatSync, openSync, statSync, unlinkSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';

/** What a file system takes for no difference between two names. */
interface Blindness {
  toCase: boolean;
  toNormalisation: boolean;
}

const BLIND: Blindness = { toCase: true, toNormalisation: true };

function fold(path: string, { toCase, toNormalisation }: Blindness): string {
  if (!/[^ -~]/.test(path)) return toCase ? path.toLowerCase() : path;
  // By way of upper case, so that both forms of a Greek sigma meet.
  const cased = toCase ? path.toUpperCase().toLowerCase() : path;
  return toNormalisation ? cased.normalize() : cased;
}

/** Makes a file, and looks for it under other spellings. */
function probe(folder: string): Blindness {
  const stem = `.nget-probe-${Math.random().toString(36).slice(2)}`;
  const file = join(folder, `${stem}\u00e9`);
  const finds = (name: string): boolean =>
    lstatSync(join(folder, name), { throwIfNoEntry: false }) !== undefined;
  closeSync(openSync(file, 'wx'));
  try {
    return { toCase: finds(`${stem.toUpperCase()}\u00e9`), toNormalisation: finds(`${stem}e\u0301`) };
  } finally {
    unlinkSync(file);
  }
}

/** Tells which paths are one file. A file system is asked once, and only when two paths differ in spelling alone. */
export class Spellings {
  readonly #root: string;
  readonly #assumed: Blindness | undefined;
  /** By folded path, the first spelling of each file. */
  readonly #seen = new Map<string, string | string[]>();
  readonly #byDevice = new Map<number, Blindness>();

  /** Relative paths start at `root`. With `folds`, that is the answer, and nothing is asked. */
  constructor(root: string, folds?: boolean) {
    this.#root = root;
    this.#assumed = folds === undefined ? undefined : { toCase: folds, toNormalisation: folds };
  }

  /** The same text for all paths of one file. */
  keyOf(path: string): string {
    const folded = fold(path, BLIND);
    const seen = this.#seen.get(folded);
    if (seen === undefined) this.#seen.set(folded, path);
    if (seen === undefined || seen === path) return path;
    const others = [seen].flat();
    if (others.includes(path)) return path;
    const blindness = this.#assumed ?? this.#ask(path);
    const same = others.find((other) => fold(other, blindness) === fold(path, blindness));
    if (same === undefined) this.#seen.set(folded, [...others, path]);
    return same ?? path;
  }

  #ask(path: string): Blindness {
    let folder = dirname(resolve(this.#root, path));
    while (!existsSync(folder) && dirname(folder) !== folder) folder = dirname(folder);
    try {
      const { dev } = statSync(folder);
      const blindness = this.#byDevice.get(dev) ?? probe(folder);
      this.#byDevice.set(dev, blindness);
      return blindness;
    } catch {
      // A needless number in a name does less harm than an overwritten file.
      return BLIND;
    }
  }
}
