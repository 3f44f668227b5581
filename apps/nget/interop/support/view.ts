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

/** Whether two pictures are equal but for rounding: a smoothed edge may come out a shade off. */
export function looksSame({ page }: Tab, a: Buffer, b: Buffer): Promise<boolean> {
  const pictures = [a, b].map((picture) => picture.toString('base64'));
  return page.evaluate(async (encoded) => {
    const pixels: Uint8ClampedArray[] = [];
    for (const text of encoded) {
      const image = await createImageBitmap(new Blob([Uint8Array.from(atob(text), (c) => c.charCodeAt(0))]));
      const canvas = new OffscreenCanvas(image.width, image.height).getContext('2d');
      if (!canvas) throw new Error('The browser has no canvas');
      canvas.drawImage(image, 0, 0);
      pixels.push(canvas.getImageData(0, 0, image.width, image.height).data);
    }
    const [first, second] = pixels as [Uint8ClampedArray, Uint8ClampedArray];
    return first.every((value, index) => Math.abs(value - (second[index] as number)) <= 2);
  }, pictures);
}
