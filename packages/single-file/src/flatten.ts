import { outlineOf } from './css-outline.js';

/** Stands for the imported rules. lightningcss drops and respells rules as it prints, so it never sees them. */
const PLACEHOLDER = '@nget-imported-rules;';
/** A parser that recurses in native code must not meet deep nesting. */
const MAX_PARENTHESES = 32;

/**
 * The rules of `imported`, inside the `@media`, `@supports` and `@layer` blocks that an `@import` rule asks for.
 * Gives nothing if that would change their meaning, or if lightningcss cannot read the conditions or drops the rules.
 */
export async function flattenImport(rule: string, imported: string): Promise<string | undefined> {
  const { imports, isNestable } = outlineOf(imported);
  if (!isNestable || imports.length > 0 || rule.split(/[([{]/).length > MAX_PARENTHESES) return undefined;
  const { bundleAsync } = await import('lightningcss');
  try {
    const { code } = await bundleAsync({
      filename: 'importer',
      resolver: { resolve: () => 'imported', read: (name) => (name === 'importer' ? rule : PLACEHOLDER) },
    });
    const around = Buffer.from(code).toString().split(PLACEHOLDER);
    return around.length === 2 ? around.join(`${imported}\n`) : undefined;
  } catch {
    return undefined;
  }
}
