import { FROM, OWN } from '../server/origins.js';
import { WITHOUT_WORKER } from './bootstrap.js';
import { WORKER_PATH } from './worker.js';

export const GUARD_PATH = `${OWN}guard.js`;

/** The links that open a connection without a request, or whose requests pass the service worker by. */
export const HINTS = /\b(preconnect|dns-prefetch|prerender)\b/gi;

/** The first script of each page. It does what a service worker cannot, and leaves no trace in the DOM. */
export function guardScript(origin: string, locals: ReadonlyMap<string, string>): string {
  return `(() => {
const site = ${JSON.stringify(origin)};
const locals = { ...${JSON.stringify(Object.fromEntries(locals))}, [site]: location.origin };
const script = document.currentScript;

// The URL on loopback for one that would leave it.
function local(text) {
  let url;
  try { url = new URL(text, document.baseURI); } catch { return undefined; }
  if (!/^https?:$/.test(url.protocol) || Object.values(locals).includes(url.origin)) return undefined;
  const twin = (url.protocol === 'http:' ? 'https://' : 'http://') + url.host;
  const base = locals[url.origin] ?? locals[twin] ?? location.origin + '${FROM}' + url.origin;
  return base + url.pathname + url.search + url.hash;
}
function mend(element, ...names) {
  for (const name of names) {
    const url = element?.hasAttribute?.(name) && local(element.getAttribute(name));
    if (url) element.setAttribute(name, url);
  }
}
function before(owner, name, step) {
  if (!owner?.[name]) return;
  owner[name] = new Proxy(owner[name], {
    apply: (target, self, args) => (step(args, self), Reflect.apply(target, self, args)),
    construct: (target, args, made) => (step(args), Reflect.construct(target, args, made)),
  });
}
const mapping = (index) => (args) => {
  if (args[index]) args[index] = local(args[index]) ?? args[index];
};

// A module is one module, whether its URL names the site or not.
if (script.hasAttribute('data-modules')) {
  const map = Object.assign(document.createElement('script'), { type: 'importmap' });
  map.text = JSON.stringify({ imports: { [site + '/']: location.origin + '/' } });
  script.after(map);
  map.remove();
}
script.remove();

// Links change only when they are about to be used, which is too late to upset hydration.
for (const type of ['pointerover', 'pointerdown', 'focusin', 'click', 'auxclick', 'contextmenu'])
  addEventListener(type, (event) => {
    for (const node of event.composedPath()) if (/^a(rea)?$/.test(node.localName)) mend(node, 'href', 'xlink:href');
  }, true);
addEventListener('submit', (event) => (mend(event.target, 'action'), mend(event.submitter, 'formaction')), true);
before(HTMLElement.prototype, 'click', (_, element) => mend(element, 'href'));
before(HTMLAnchorElement.prototype, 'dispatchEvent', (_, element) => mend(element, 'href'));
before(HTMLFormElement.prototype, 'submit', (_, form) => mend(form, 'action'));
for (const name of ['open', 'Worker', 'SharedWorker']) before(window, name, mapping(0));
for (const name of ['pushState', 'replaceState']) before(History.prototype, name, mapping(2));
window.navigation?.addEventListener('navigate', (event) => {
  const url = event.cancelable && local(event.destination.url);
  if (!url) return;
  event.preventDefault();
  setTimeout(() => location[event.navigationType === 'replace' ? 'replace' : 'assign'](url));
});
for (const name of ['RTCPeerConnection', 'webkitRTCPeerConnection', 'WebTransport']) delete window[name];

// The service worker does not see what a frame without a URL of its own asks for.
const policy = "default-src data: blob: 'unsafe-inline' 'unsafe-eval' " + Object.values(locals).join(' ');
const fence = '<meta http-equiv="Content-Security-Policy" content="' + policy + '">';
const fenced = new WeakSet();
function fenceIn(view) {
  try {
    const { document: inner } = view;
    if (view.location.href !== 'about:blank' || fenced.has(inner)) return;
    fenced.add(inner);
    const meta = Object.assign(inner.createElement('meta'), { httpEquiv: 'Content-Security-Policy', content: policy });
    inner.head.appendChild(meta).remove();
  } catch {}
}
const viewOf = Object.getOwnPropertyDescriptor(HTMLIFrameElement.prototype, 'contentWindow').get;
for (const name of ['contentWindow', 'contentDocument']) {
  const { get } = Object.getOwnPropertyDescriptor(HTMLIFrameElement.prototype, name);
  Object.defineProperty(HTMLIFrameElement.prototype, name, { get() { return fenceIn(viewOf.call(this)), get.call(this); } });
}
window.open = new Proxy(open, {
  apply(...call) { const view = Reflect.apply(...call); return view && fenceIn(view), view; },
});
function disarm(element) {
  const { localName } = element;
  if (localName === 'link' && element.rel.search(${HINTS}) >= 0) element.rel = element.rel.replace(${HINTS}, '');
  if (localName === 'script' && /^speculationrules$/i.test(element.type)) element.remove();
  if (localName === 'object') mend(element, 'data');
  if (/^(i?frame|embed)$/.test(localName)) mend(element, 'src');
  if (!(element instanceof HTMLIFrameElement)) return;
  fenceIn(viewOf.call(element));
  if (element.hasAttribute('sandbox') && element.srcdoc && !element.srcdoc.startsWith(fence))
    element.srcdoc = fence + element.srcdoc;
}
function disarmAll(node) {
  if (node?.nodeType === 1) disarm(node);
  if (node?.firstElementChild) node.querySelectorAll('link,script,object,iframe,frame,embed').forEach(disarm);
}
// A hint acts at the moment when it is added.
for (const name of ['appendChild', 'insertBefore']) before(Node.prototype, name, ([node]) => disarmAll(node));
for (const name of ['append', 'prepend', 'before', 'after']) before(Element.prototype, name, (nodes) => nodes.forEach(disarmAll));
new MutationObserver((changes) => {
  for (const { type, target, addedNodes } of changes)
    if (type === 'attributes') disarm(target);
    else addedNodes.forEach(disarmAll);
}).observe(document, { subtree: true, childList: true, attributeFilter: ['src', 'data', 'srcdoc'] });

// The site's own service worker would take the place of this one.
try {
  sessionStorage.removeItem('${WITHOUT_WORKER}');
  const workers = navigator.serviceWorker;
  if (!workers.controller && top !== window) {
    workers.addEventListener('controllerchange', () => location.reload());
    workers.register('${WORKER_PATH}', { scope: '/' }).catch(() => {});
  }
  workers.register = () => new Promise(() => {});
  workers.getRegistration = async () => undefined;
  workers.getRegistrations = async () => [];
  Object.defineProperties(workers, { ready: { value: new Promise(() => {}) }, controller: { value: null } });
} catch {}
})();
`;
}
