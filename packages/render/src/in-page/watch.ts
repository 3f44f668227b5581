/// <reference lib="dom" />
/// <reference lib="dom.iterable" />
// The functions of this folder run in the page, so each can use nothing from outside itself.

export interface Watch {
  /** Short timers that have yet to fire. */
  timers: Set<number>;
  changedAt: number;
  /** The URLs of the windows that the page tried to open. */
  opened: string[];
  /** Every element, those of open shadow roots too. */
  elements(): Element[];
}

export type Watched = Window & { __nget: Watch };

/** Runs before the scripts of each frame. */
export function watch(): void {
  const under = (root: ParentNode): Element[] =>
    [...root.querySelectorAll('*')].flatMap((each) =>
      each.shadowRoot ? [each, ...under(each.shadowRoot)] : each,
    );
  const state: Watch = { timers: new Set(), changedAt: 0, opened: [], elements: () => under(document) };
  Object.defineProperty(window, '__nget', { value: state });
  for (const name of ['RTCPeerConnection', 'webkitRTCPeerConnection', 'WebTransport'])
    Reflect.deleteProperty(window, name);
  window.open = (url): null => {
    if (url) state.opened.push(new URL(url, document.baseURI).href);
    return null;
  };
  window.addEventListener('submit', (event) => event.preventDefault(), true);
  new MutationObserver(() => {
    state.changedAt = performance.now();
  }).observe(document, { childList: true, subtree: true });

  const [set, clear] = [window.setTimeout.bind(window), window.clearTimeout.bind(window)];
  let nesting = 0;
  const setTimeout = (handler: TimerHandler, delay = 0, ...rest: unknown[]): number => {
    if (typeof handler !== 'function') return set(handler, delay, ...rest);
    const level = nesting + 1;
    const id = set(() => {
      state.timers.delete(id);
      nesting = level;
      try {
        handler.apply(window, rest);
      } finally {
        nesting = 0;
      }
    }, delay);
    // A timer that sets itself again is a clock or an animation.
    if (level <= 2 && delay <= 2000) state.timers.add(id);
    return id;
  };
  const clearTimeout = (id: number): void => {
    state.timers.delete(id);
    clear(id);
  };
  Object.assign(window, { setTimeout, clearTimeout });
}

/** Resolves once the page has had a moment to spare, to whether it or a frame of its origin seems to have more to do. */
export async function isBusy(quietMs: number): Promise<boolean> {
  await new Promise((resolve) => requestIdleCallback(resolve, { timeout: 200 }));
  const works = ({ __nget: state, document, performance }: Watched): boolean =>
    document.readyState !== 'complete' ||
    state.timers.size > 0 ||
    performance.now() - state.changedAt < quietMs ||
    state.elements().some((each) => each.localName === 'iframe' && frameWorks(each as HTMLIFrameElement));
  const frameWorks = ({ contentDocument, src, loading }: HTMLIFrameElement): boolean => {
    // A frame is blank until its page arrives, and a lazy one may never ask for it.
    if (contentDocument?.URL === 'about:blank' && /^https?:/.test(src)) return loading !== 'lazy';
    const view = contentDocument?.defaultView;
    return view != null && '__nget' in view && works(view as unknown as Watched);
  };
  return works(window as unknown as Watched);
}
