import type { LinkChooser } from './selector.js';

/** The parsers that selectors need are loaded only here. */
export async function loadChooser(selector: string): Promise<LinkChooser> {
  const { linkChooser } = await import('./selector.js');
  try {
    return linkChooser(selector);
  } catch (error) {
    throw new SyntaxError(`expected a CSS selector, not "${selector}" (${(error as Error).message})`);
  }
}

/** Rejects with a SyntaxError if the text cannot serve as `followSelector`. */
export async function checkSelector(selector: string): Promise<void> {
  await loadChooser(selector);
}
