import { posix } from 'node:path';

/** Static, late and type-only imports alike. */
const RELATIVE_IMPORT = /\b(?:from|import)\s*\(?\s*'(\.[^']*)\.js'/g;

/** Circles of imports among TypeScript sources, given by path. Each tangle shows at least one. */
export function circlesIn(sources: Readonly<Record<string, string>>): string[] {
  const circles = new Set<string>();
  const done = new Set<string>();
  function visit(file: string, trail: readonly string[]): void {
    if (trail.includes(file)) circles.add([...trail.slice(trail.indexOf(file)), file].join(' > '));
    else if (!done.has(file)) {
      for (const [, path] of (sources[file] ?? '').matchAll(RELATIVE_IMPORT))
        visit(posix.join(file, '..', `${path}.ts`), [...trail, file]);
      done.add(file);
    }
  }
  for (const file of Object.keys(sources)) visit(file, []);
  return [...circles];
}
