import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { allFlags } from '../../../apps/nget/src/options/flags.js';
import type { OptionTable } from '../../../apps/nget/src/options/spec.js';

/** The declarations that a package's entry leads to, without comments. */
export function declarationsOf(folder: string): string {
  const files = new Set([join(folder, 'dist/index.d.ts')]);
  const texts: string[] = [];
  for (const file of files) {
    const text = readFileSync(file, 'utf8').replace(/^\s*\/\*\*.*?\*\/\n/gms, '');
    for (const [, path] of text.matchAll(/["'](\.[^"']*)\.js["']/g)) {
      const imported = join(dirname(file), `${path}.d.ts`);
      if (existsSync(imported)) files.add(imported);
    }
    texts.push(`// ${relative(join(folder, 'dist'), file)}\n${text}`);
  }
  return texts.join('\n');
}

/** Each spelling, what it sets, and the default. */
export function flagList(table: OptionTable): string {
  const lines = allFlags(table).map(({ name, negated, row: { key, type, default: preset } }) =>
    [
      name,
      type.placeholder,
      `-> ${negated ? 'not ' : ''}${key}`,
      preset !== undefined && `(default ${preset})`,
    ]
      .filter(Boolean)
      .join(' '),
  );
  return `${lines.sort().join('\n')}\n`;
}
