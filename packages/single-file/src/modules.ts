import { withoutCredentials } from '@nget/http-core/internal';
import { ImportMap } from './import-map.js';
import { replaceLinks } from './links.js';
import { type Page, remoteUrl } from './page.js';
import { type Resource, textUrl } from './resource.js';
import { inlineSheet } from './styles.js';

/** A name that needs no escape in any place where a specifier can stand. */
const PLAIN_NAME = /^[\w@][\w@./-]*$/;

/**
 * The modules of one document. Each becomes a data: URL in a new import map, and imports name its key there.
 * No module holds another, so each is stored once and cycles need no care.
 */
export class Modules {
  readonly #written = new ImportMap();
  readonly #page: Page;
  /** By URL. */
  readonly #keys = new Map<string, string>();
  readonly #loads = new Map<string, Promise<string | undefined>>();

  /** `maps` are the texts of the document's own import maps. */
  constructor(maps: readonly string[], base: string, page: Page) {
    this.#page = page;
    for (const map of maps) this.#written.add(map, base);
    for (const [name, target] of this.#namedEntries()) {
      const url = remoteUrl(target);
      if (url && PLAIN_NAME.test(name) && !this.#keys.has(url)) this.#keys.set(url, name);
    }
    // A script may import any of these by a name that it computes.
    for (const [, target] of this.#namedEntries()) {
      const url = remoteUrl(target);
      if (url) this.add(url, base);
    }
  }

  /** Starts to take in a module, and returns the specifier that will import it. */
  add(url: string, from: string): string {
    if (!this.#loads.has(url)) {
      const load = this.#load(url, from);
      // `toElement` meets the failure, but may come to it late.
      load.catch(() => {});
      this.#loads.set(url, load);
    }
    return this.#keyOf(url);
  }

  /** Takes in what a script imports, and returns it with the new specifiers. */
  link(source: string, url: string): Promise<string> {
    const resolveImport = (specifier: string): string | undefined => this.#written.resolve(specifier, url);
    return replaceLinks(source, { kind: 'js', url, resolveImport }, this.#page, (link) =>
      this.add(link.url, url),
    );
  }

  /** The new import map, once all imports are in. */
  async toElement(): Promise<string> {
    const sources = new Map<string, string | undefined>();
    // The loop also meets the loads that are added while it waits.
    for (const [url, load] of this.#loads) sources.set(url, await load);
    const imports = new Map<string, string | undefined>();
    for (const [name, target] of this.#namedEntries())
      imports.set(name, sources.get(remoteUrl(target) ?? '') ?? target);
    for (const [url, source] of sources)
      imports.set(this.#keyOf(url), source ?? withoutCredentials(new URL(url)).href);
    if (imports.size === 0) return '';
    const entries = [...imports].sort(([a], [b]) => (a < b ? -1 : 1));
    this.#page.size.spend(entries.reduce((sum, [, source]) => sum + (source?.length ?? 0), 0));
    const json = JSON.stringify({ imports: Object.fromEntries(entries) });
    return `<script type="importmap">${json.replaceAll('<', '\\u003c')}</script>`;
  }

  #keyOf(url: string): string {
    return this.#keys.get(url) ?? url;
  }

  #namedEntries(): [string, string | undefined][] {
    return [...this.#written.imports].filter(([name]) => !name.endsWith('/'));
  }

  async #load(url: string, from: string): Promise<string | undefined> {
    const resource = await this.#page.get(url, from);
    if (!resource) return undefined;
    const { type, bytes } = resource;
    if (/[/+]json$/.test(type)) return textUrl('application/json', new TextDecoder().decode(bytes));
    if (type !== 'text/css') return textUrl('text/javascript', await this.#script(resource, url));
    return textUrl(type, await inlineSheet(resource, { url: from, encoding: 'utf-8' }, this.#page));
  }

  async #script({ url, bytes }: Resource, askedUrl: string): Promise<string> {
    const source = await this.link(new TextDecoder().decode(bytes).replace(/^#!/, '//'), url);
    // `new URL(path, import.meta.url)` would throw for a data: URL.
    const meta = source.includes('import.meta') ? `import.meta.url=${JSON.stringify(url)};` : '';
    // The comment keeps modules with the same text apart.
    return `${meta}${source}\n//# sourceURL=${withoutCredentials(new URL(askedUrl)).href}`;
  }
}
