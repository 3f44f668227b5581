import type { Addon } from './addon.js';
import type { Core } from './core.js';

/** The parsers that selectors need are loaded only here. Rejects with a SyntaxError for a bad selector. */
export async function loadChooser(selector: string, emit?: Core['emit']): Promise<Addon> {
  return (await import('./scope/selector.js')).selectorAddon(selector, emit);
}

/** The optional parts that the settings ask for. No other file names them. */
export async function loadAddons(core: Core): Promise<Addon[]> {
  const { followSelector, sitemaps, checkLinks } = core.settings;
  const addons: Addon[] = [];
  if (followSelector !== undefined) addons.push(await loadChooser(followSelector, core.emit));
  if (sitemaps) addons.push(new (await import('./sitemaps/sitemaps.js')).Sitemaps(core));
  if (checkLinks) addons.push(new (await import('./check/checker.js')).LinkChecker(core));
  const { builder } = core.hooks;
  if (builder) addons.push(new (await import('./rendering/building.js')).Building(core, builder));
  return addons;
}
