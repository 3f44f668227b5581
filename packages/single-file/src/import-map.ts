type Mapping = Map<string, string | undefined>;

function entriesOf(value: unknown): [string, unknown][] {
  return typeof value === 'object' && value !== null ? Object.entries(value) : [];
}

/** The URL of a specifier that is not a bare name. */
function asUrl(specifier: string, base: string): string | undefined {
  return (/^\.{0,2}\//.test(specifier) ? URL.parse(specifier, base) : URL.parse(specifier))?.href;
}

/** The keys that apply to a name, the longest first. */
function keysFor(map: ReadonlyMap<string, unknown>, name: string): string[] {
  const keys = [...map.keys()].filter((key) => key === name || (key.endsWith('/') && name.startsWith(key)));
  return keys.sort((a, b) => b.length - a.length);
}

/** The import maps of a document. They are applied while saving, as prefixes and scopes cannot match data: URLs. */
export class ImportMap {
  readonly imports: Mapping = new Map();
  readonly #scopes = new Map<string, Mapping>();

  /** Earlier entries win. A browser ignores a map that is not JSON. */
  add(json: string, base: string): void {
    let sections: Map<string, unknown>;
    try {
      sections = new Map(entriesOf(JSON.parse(json)));
    } catch {
      return;
    }
    const fill = (mapping: Mapping, entries: unknown): Mapping => {
      for (const [written, value] of entriesOf(entries)) {
        const key = asUrl(written, base) ?? written;
        if (!mapping.has(key)) mapping.set(key, typeof value === 'string' ? asUrl(value, base) : undefined);
      }
      return mapping;
    };
    fill(this.imports, sections.get('imports'));
    for (const [written, entries] of entriesOf(sections.get('scopes'))) {
      const scope = URL.parse(written, base)?.href;
      if (scope) this.#scopes.set(scope, fill(this.#scopes.get(scope) ?? new Map(), entries));
    }
  }

  resolve(specifier: string, importer: string): string | undefined {
    const url = asUrl(specifier, importer);
    const name = url ?? specifier;
    const scopes = keysFor(this.#scopes, importer).map((scope) => this.#scopes.get(scope) as Mapping);
    for (const mapping of [...scopes, this.imports]) {
      const [key] = keysFor(mapping, name);
      if (key === undefined) continue;
      const target = mapping.get(key);
      return key === name ? target : URL.parse(name.slice(key.length), target)?.href;
    }
    return url;
  }
}
