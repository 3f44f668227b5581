import type { Watched } from './watch.js';

/** Brings the rest of the page and of its large panes into view, a screen at a time. Returns whether any moved. */
export async function scrollOn(maxSteps: number): Promise<boolean> {
  const elements = (window as unknown as Watched).__nget.elements();
  for (const each of elements)
    if (each.getAttribute('loading') === 'lazy' && 'loading' in each) {
      each.loading = 'eager';
    }
  const panes = elements.filter(
    (each) =>
      each === document.scrollingElement ||
      (each.clientHeight > innerHeight / 3 &&
        each.scrollHeight > each.clientHeight &&
        /auto|scroll/.test(getComputedStyle(each).overflowY)),
  );
  const frame = (): Promise<unknown> => new Promise((resolve) => requestAnimationFrame(resolve));
  for (let step = 0; step < maxSteps; step++) {
    const moved = panes.filter((pane) => {
      const before = pane.scrollTop;
      pane.scrollBy({ top: Math.min(pane.clientHeight, innerHeight) * 0.9, behavior: 'instant' });
      return pane.scrollTop !== before;
    });
    if (moved.length === 0) return step > 0;
    // Observers hear of a frame after it is drawn.
    await frame();
    await frame();
  }
  return true;
}
