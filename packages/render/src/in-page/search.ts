import type { Watched } from './watch.js';

/** A visible search box, or else a control that seems to open one. `only` leaves the controls out. */
export function findSearch(only: 'box' | 'any'): Element | undefined {
  const word =
    /search|such[e]|recherch|busca|búsq|cerca|pesquis|zoek|szukaj|sök|søk|поиск|搜索|搜尋|検索|검색/i;
  const named = (each: Element): boolean =>
    ['aria-label', 'placeholder', 'title', 'name', 'id', 'class', 'role', 'type', 'for'].some((name) =>
      word.test(each.getAttribute(name)?.replace(/research/gi, '') ?? ''),
    );
  const shown = (each: Element): boolean => {
    const { width, height } = each.getBoundingClientRect();
    return width > 1 && height > 1 && getComputedStyle(each).visibility === 'visible';
  };
  const inSearch = (each: Element): boolean =>
    each.closest(
      'search, [role=search], [class*=search i]:not(html, body), [id*=search i]:not(html, body)',
    ) !== null;
  const all = (window as unknown as Watched).__nget.elements();
  const boxes = all.filter(
    (each) =>
      each instanceof HTMLInputElement &&
      /^(text|search)$/.test(each.type) &&
      !each.disabled &&
      !each.readOnly &&
      (named(each) ||
        inSearch(each) ||
        (only === 'box' && each.matches('dialog :focus, [role=dialog] :focus'))) &&
      shown(each),
  );
  const box = boxes.find((each) => each.matches(':focus')) ?? boxes[0];
  if (box || only === 'box') return box;
  // A control that says more, such as "Delete saved search", does something else.
  const harms = /delete|remove|clear|reset|save|close|cancel/i;
  const controls = all.filter((each) => {
    if (!each.matches('button, [role=button], label, summary, input[readonly], a:not([href]), a[href^="#"]'))
      return false;
    const text = each.textContent?.trim() ?? '';
    const submits = each instanceof HTMLButtonElement && each.form !== null && each.type !== 'button';
    const says = named(each) || (text.length < 40 && word.test(text.replace(/research/gi, '')));
    return says && !submits && !harms.test(`${text} ${each.getAttribute('aria-label')}`) && shown(each);
  });
  return controls[0];
}

/** A word that the site's search is likely to find: the longest of the page's heading, or of its first text. */
export function findWord(): string | undefined {
  for (const selector of ['h1', 'main', 'body']) {
    // biome-ignore lint/performance/useDomNodeTextContent: the text of scripts and styles is in no index
    const text = document.querySelector<HTMLElement>(selector)?.innerText.slice(0, 200);
    const words = text?.match(/[\p{L}\p{M}]{3,20}/gu);
    if (words) return words.sort((one, other) => other.length - one.length)[0];
  }
  return undefined;
}
