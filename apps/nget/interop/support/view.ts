import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Tab } from '@nget/test-server';

export interface View {
  text: string;
  picture: Buffer;
}

/** What a tab shows. With SCREENSHOTS set to a folder, the picture is kept there under `name`. */
export async function viewOf({ page }: Tab, name: string): Promise<View> {
  // A layout made while the page was still arriving depends on the timing, so lay it out afresh.
  await page.evaluate(() => {
    const { style } = document.documentElement;
    style.display = 'none';
    document.documentElement.getBoundingClientRect();
    style.display = '';
  });
  const picture = await page.screenshot({ animations: 'disabled' });
  const folder = process.env.SCREENSHOTS;
  if (folder) {
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, `${name.replace(/\W+/g, '-')}.png`), picture);
  }
  return { text: await page.innerText('body'), picture };
}
