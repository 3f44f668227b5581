/** The page as it stands, as HTML that shows the same without scripts. */
export function snapshot(): string {
  const empty = /^(area|base|br|col|embed|hr|img|input|link|meta|source|track|wbr)$/;
  const needless =
    'script:not([type="application/ld+json"]), noscript, base, link[rel~=modulepreload], link[rel~=preload], link[rel~=prefetch]';
  const escaped = (text: string): string => text.replace(/[&<>"]/g, (mark) => `&#${mark.charCodeAt(0)};`);
  const rawCss = (css: string): string => css.replace(/<\/(?=style)/gi, '<\\/');
  const rulesOf = (sheet: CSSStyleSheet): string[] => [...sheet.cssRules].map(({ cssText }) => cssText);
  const adopted = (root: DocumentOrShadowRoot): string =>
    root.adoptedStyleSheets.map((sheet) => `<style>${rawCss(rulesOf(sheet).join('\n'))}</style>`).join('');

  /** The text keeps what this browser does not understand, so it stays unless a script has changed the rules. */
  const cssOf = ({ sheet, textContent }: HTMLStyleElement): string => {
    const written = new CSSStyleSheet();
    written.replaceSync(textContent ?? '');
    const rules = sheet ? rulesOf(sheet) : undefined;
    const same = rules?.filter((rule) => !rule.startsWith('@import')).join() === rulesOf(written).join();
    return !rules || same ? (textContent ?? '') : rules.join('\n');
  };

  const pixelsOf = (source: HTMLImageElement | HTMLCanvasElement, width: number, height: number): string => {
    try {
      const canvas = Object.assign(document.createElement('canvas'), { width, height });
      canvas.getContext('2d')?.drawImage(source, 0, 0);
      return canvas.toDataURL();
    } catch {
      // It is empty, or holds another site's image.
      return 'data:,';
    }
  };

  /** The state that attributes do not show. Undefined removes one. */
  const stateOf = (element: Element): Record<string, string | undefined> => {
    const flag = (on: boolean): string | undefined => (on ? '' : undefined);
    const input = element as HTMLInputElement;
    const image = element as HTMLImageElement;
    switch (element.localName) {
      case 'input':
        if (/^(checkbox|radio)$/.test(input.type)) return { checked: flag(input.checked) };
        return /^(password|file|hidden)$/.test(input.type) || !input.value ? {} : { value: input.value };
      case 'option':
        return { selected: flag((element as HTMLOptionElement).selected) };
      case 'img':
        return image.src.startsWith('blob:')
          ? { src: pixelsOf(image, image.naturalWidth, image.naturalHeight) }
          : {};
      case 'canvas': {
        const canvas = element as HTMLCanvasElement;
        const picture = pixelsOf(canvas, canvas.width, canvas.height);
        return { style: `${canvas.style.cssText}background:url(${picture}) 0 0/100% 100%` };
      }
      case 'iframe': {
        const inner = (element as HTMLIFrameElement).contentDocument;
        return inner?.documentElement ? { src: undefined, srcdoc: documentOf(inner) } : {};
      }
      default:
        return {};
    }
  };

  const childrenOf = (parent: Node): string => [...parent.childNodes].map(nodeOf).join('');

  const contentOf = (element: Element): string => {
    const { localName, shadowRoot, ownerDocument } = element;
    if (localName === 'style') return rawCss(cssOf(element as HTMLStyleElement));
    if (localName === 'script') return (element.textContent ?? '').replaceAll('<', '\\u003c');
    if (localName === 'textarea') return `\n${escaped((element as HTMLTextAreaElement).value)}`;
    if (localName === 'template' || localName === 'iframe') return '';
    const shadow =
      shadowRoot &&
      `<template shadowrootmode="open">${childrenOf(shadowRoot)}${adopted(shadowRoot)}</template>`;
    // A router may have moved the page since its links were resolved.
    const base = element === ownerDocument.head && `<base href="${escaped(ownerDocument.baseURI)}">`;
    const last = element === ownerDocument.body ? adopted(ownerDocument) : '';
    // A parser drops the first line break of these.
    return (localName === 'pre' ? '\n' : '') + (shadow || base || '') + childrenOf(element) + last;
  };

  function nodeOf(node: Node): string {
    if (node.nodeType === Node.TEXT_NODE) return escaped(node.nodeValue ?? '');
    const element = node as Element;
    if (node.nodeType !== Node.ELEMENT_NODE || element.matches(needless)) return '';
    const own = Object.fromEntries([...element.attributes].map(({ name, value }) => [name, value]));
    const attributes = Object.entries({ ...own, ...stateOf(element) })
      .filter(([name]) => !(name.startsWith('on') && name in element))
      .map(([name, value]) => (value === undefined ? '' : ` ${name}="${escaped(value)}"`));
    const { localName } = element;
    const start = `<${localName}${attributes.join('')}>`;
    return empty.test(localName) ? start : `${start}${contentOf(element)}</${localName}>`;
  }

  function documentOf({ compatMode, documentElement }: Document): string {
    return (compatMode === 'CSS1Compat' ? '<!doctype html>' : '') + nodeOf(documentElement);
  }

  return documentOf(document);
}
