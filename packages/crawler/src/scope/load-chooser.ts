import type { LinkChooser } from './selector.js';

/** The parsers that selectors need are loaded only here. Rejects with a SyntaxError for a bad selector. */
export async function loadChooser(selector: string): Promise<LinkChooser> {
  const { linkChooser } = await import('./selector.js');
  try {
    return linkChooser(selector);
  } catch (error) {
    throw new SyntaxError(`expected a CSS selector, not "${selector}" (${(error as Error).message})`);
  }
}
