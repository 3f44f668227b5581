export { type BrowserSearch, findBrowser } from './find-browser.js';
export { Renderer, type RenderSettings } from './renderer.js';
