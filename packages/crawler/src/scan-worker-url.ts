/** This file stays beside the worker's entry, so that one path holds in `dist/` and in the flat bundle. */
export const SCAN_WORKER_URL = new URL('./scan-worker.js', import.meta.url).href;
