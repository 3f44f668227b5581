/** An `Allow` or `Disallow` line. `pattern` holds one character for each byte. */
export interface Rule {
  allow: boolean;
  pattern: string;
}

interface Group {
  agents: string[];
  rules: Rule[];
  delay?: number;
  /** It has had a rule, if only an empty one, so the next `User-agent` starts another group. */
  closed: boolean;
}

/** What a robots.txt tells one agent: all the groups that name it, or else all those for `*`. */
export function readRobotsTxt(
  body: Buffer,
  agent: string,
): { rules: Rule[]; delay: number; sitemaps: string[] } {
  const groups: Group[] = [];
  const sitemaps: string[] = [];
  const text = body.toString('latin1').replace(/^\xef\xbb\xbf/, '');
  for (const line of text.split(/[\r\n]+/)) {
    const [, name = '', rest = ''] = /^[ \t]*([\w-]+)[ \t]*:[ \t]*([^#]*)/.exec(line) ?? [];
    // `trimEnd` would take the byte A0 of a UTF-8 character for a space.
    const value = rest.replace(/(?<![ \t])[ \t]+$/, '');
    const key = name.toLowerCase();
    let group = groups.at(-1);
    if (key === 'user-agent') {
      if (!group || group.closed) {
        group = { agents: [], rules: [], closed: false };
        groups.push(group);
      }
      group.agents.push(/^(?:\*|[\w-]*)/.exec(value.toLowerCase())?.[0] ?? '');
    } else if (key === 'sitemap' && value) {
      sitemaps.push(Buffer.from(value, 'latin1').toString());
    } else if (group && (key === 'allow' || key === 'disallow')) {
      group.closed = true;
      if (value) group.rules.push({ allow: key === 'allow', pattern: value });
    } else if (group && key === 'crawl-delay') {
      // Sites write a delay as a group of its own, and do not mean the next agent's rules to go with it.
      group.closed = true;
      group.delay = Number(value) || 0;
    }
  }
  const naming = (name: string): Group[] => groups.filter(({ agents }) => agents.includes(name));
  const own = naming(agent.toLowerCase());
  const chosen = own.length > 0 ? own : naming('*');
  const delay = chosen.findLast((group) => group.delay !== undefined)?.delay ?? 0;
  return { rules: chosen.flatMap(({ rules }) => rules), delay, sitemaps };
}

/** One spelling for each byte. Only `/`, `?` and `&` mean something else when they are escaped. */
function canonical(text: string): string {
  return text.replace(/%([\da-f]{2})|[^\w.~/?&-]/gi, (match: string, hex?: string): string => {
    const code = hex ? Number.parseInt(hex, 16) : match.charCodeAt(0);
    const character = String.fromCharCode(code);
    return /[\w.~-]/.test(character) ? character : `%${code.toString(16).toUpperCase().padStart(2, '0')}`;
  });
}

/** In a query, a slash is the same either way. */
function withPlainQuery(text: string): string {
  return text.replace(/\?.*/, (query) => query.replaceAll('%2F', '/'));
}

/** Takes each part at its first place, so no pattern can make it backtrack. */
function matches(parts: readonly string[], anchored: boolean, target: string): boolean {
  let at = 0;
  for (let index = 0; index < parts.length; index++) {
    const part = parts[index] as string;
    if (index === 0 && !target.startsWith(part)) return false;
    const isEnd = anchored && index > 0 && index === parts.length - 1;
    const found = target.indexOf(part, isEnd ? Math.max(at, target.length - part.length) : at);
    if (found < 0) return false;
    at = found + part.length;
  }
  return !anchored || at === target.length;
}

/** The longest rule that matches a URL decides, and `Allow` wins a tie. */
export function ruleMatcher(rules: readonly Rule[]): (url: string) => boolean {
  if (rules.length === 0) return () => true;
  const compiled = rules
    .map(({ allow, pattern }) => {
      const anchored = pattern.endsWith('$');
      const text = withPlainQuery(pattern.replace(/\$$/, '').split('*').map(canonical).join('*'));
      const length = text.replace(/%../g, '%').length + Number(anchored);
      return { allow, anchored, parts: text.split('*'), length };
    })
    .sort((a, b) => b.length - a.length || Number(b.allow) - Number(a.allow));
  return (url) => {
    const written = canonical(url.replace(/^[^/]*\/\/[^/]*|#.*/g, ''));
    const targets = [...new Set([written, withPlainQuery(written)])];
    if (written === '/robots.txt') return true;
    const rule = compiled.find(({ parts, anchored }) =>
      targets.some((each) => matches(parts, anchored, each)),
    );
    return rule?.allow ?? true;
  };
}
