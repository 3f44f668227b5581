export { readBrowserCookies } from './read.js';
export type { BrowserCookies, BrowserSettings } from './types.js';
