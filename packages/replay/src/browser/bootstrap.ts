import { OWN } from '../server/origins.js';
import { WORKER_PATH } from './worker.js';

/** A script that takes a moment to come. The page asks for it until it is done, so it never counts as loaded. */
export const TICK = `${OWN}tick.js`;
export const TICK_MS = 20;
const MAX_TICKS = 500;

/** The form field by which a browser without service workers asks for the page itself. */
export const WITHOUT_WORKER = 'nget-without-worker';

/** What a tab gets until the service worker is in control. */
export const BOOTSTRAP = `<!doctype html>
<title>nget</title>
<link rel="icon" href="data:,">
<body>
<form method="post"><input type="hidden" name="${WITHOUT_WORKER}"><noscript><button>Open the mirror</button></noscript></form>
<script>
let registration;
let ticks = 0;
(async () => navigator.serviceWorker.register('${WORKER_PATH}', { scope: '/' }))().then(
  (result) => (registration = result ?? null),
  () => (registration = null),
);
// Where something keeps requests from the worker, as a browser's tools can, reloading would never end.
function isFirstTry() {
  const earlier = sessionStorage.getItem('${WITHOUT_WORKER}');
  sessionStorage.setItem('${WITHOUT_WORKER}', Date.now());
  return Date.now() - earlier > ${MAX_TICKS * TICK_MS};
}
function tick() {
  const isReady = registration?.active?.state === 'activated';
  if (isReady && isFirstTry()) location.reload();
  else if (isReady || registration === null || ++ticks > ${MAX_TICKS}) document.forms[0].submit();
  else document.write('<script src="${TICK}?' + ticks + '"><\\/script>');
}
tick();
</script>
`;
