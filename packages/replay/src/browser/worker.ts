import { FROM, OWN } from '../server/origins.js';

export const WORKER_PATH = `${OWN}worker.js`;

/**
 * The service worker. It sends each request of a page, for whatever host, to the server. It answers with a response
 * of its own making, which has no URL: modules and styles then keep the one that was asked for, and integrity checks
 * and CORS pass as they did.
 */
export const WORKER = `
addEventListener('install', () => skipWaiting());
addEventListener('activate', (event) => event.waitUntil(clients.claim()));
addEventListener('fetch', (event) => {
  if (/^https?:/.test(event.request.url)) event.respondWith(answer(event.request));
});

async function answer(request) {
  const url = new URL(request.url);
  const isLocal = url.origin === location.origin;
  const headers = new Headers(request.headers);
  headers.set('x-nget-mode', request.mode);
  const target = (isLocal ? '' : location.origin + '${FROM}') + url.origin + url.pathname + url.search;
  const response = await fetch(target, { method: request.method, headers, redirect: 'manual' });
  if (!response.headers.has('x-nget-replay')) {
    // Another program has the port now.
    await registration.unregister();
    return isLocal ? fetch(request) : Response.error();
  }
  const moved = response.headers.get('x-nget-location');
  if (moved) return Response.redirect(new URL(moved, location.origin));
  return new Response([204, 205, 304].includes(response.status) ? null : response.body, response);
}
`;
