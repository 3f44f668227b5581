import type { ElementHandle, Page } from 'playwright-core';
import { findSearch, findWord } from './in-page/search.js';
import type { Settle } from './tab.js';

const HOTKEYS = ['Control+k', 'Meta+k', '/'];
/** A search may work in a worker, where nothing shows that it is busy. */
const RESULTS_MS = 2000;

async function find(page: Page, only: 'box' | 'any'): Promise<ElementHandle | null> {
  return (await page.evaluateHandle(findSearch, only)).asElement() as ElementHandle | null;
}

/** Opens the search and types, so that its scripts and index load. Returns whether there was one. */
export async function trySearch(page: Page, settle: Settle, hotkeys: boolean): Promise<boolean> {
  const word = await page.evaluate(findWord);
  const first = await find(page, 'any');
  if (first) {
    // Not by the mouse, which would hit whatever lies on top.
    await first.evaluate((element: HTMLElement) => {
      element.dispatchEvent(new MouseEvent('mouseover', { bubbles: true }));
      element.focus();
      element.click();
    });
    await settle();
  }
  let box = first && (await find(page, 'box'));
  for (const key of hotkeys || first ? HOTKEYS : []) {
    if (box) break;
    await page.keyboard.press(key);
    await settle();
    box = await find(page, 'box');
  }
  if (!box) return false;
  await box.focus();
  await page.keyboard.type('e');
  await settle();
  if (word === undefined) return true;
  // One letter may be too short for a search, or find nothing. The word goes in at once, to be one query.
  await page.keyboard.press('ControlOrMeta+a');
  await page.keyboard.insertText(word);
  await page.keyboard.press('End');
  await settle(RESULTS_MS);
  return true;
}
