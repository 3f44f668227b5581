import type { Job } from '@nget/downloader';
import { NO_RULES, type RobotsRules } from '../scope/robots.js';
import type { Scope } from '../scope/scope.js';
import type { CrawlSettings, Refusal } from '../types.js';
import { type Entry, roleOf, type UrlTable } from './url-table.js';

/** Makes a job for something that is no entry, unless it is no longer needed. The job calls `done` as it ends. */
export type Errand = (done: () => void) => Job | undefined;

/** The next thing to fetch: an entry, the robots.txt of an origin, or whatever an errand wants. */
export type Next = { entry: Entry; delayMs: number } | { robotsOf: string } | { errand: Errand };

type OnRules = (rules: RobotsRules) => void;

export type OnRefusal = (entry: Entry, parent: Entry | undefined, reason: Refusal) => void;

/**
 * Decides which entries are fetched. When a shorter way to an entry turns up, its links are weighed again.
 * Depths only fall, so the entries admitted in the end are the same in any order of fetching.
 */
export class Frontier {
  /** Admitted and not yet over. */
  queued = 0;
  blocked = 0;
  /** Entries that a redirect led to, and that have not answered yet. */
  readonly passedThrough = new Set<Entry>();
  readonly #table: UrlTable;
  readonly #scope: Scope;
  readonly #settings: CrawlSettings;
  readonly #onRefusal: OnRefusal;
  /** By origin: its rules, or those who wait for them. */
  readonly #robots = new Map<string, RobotsRules | OnRules[]>();
  #ready: Next[] = [];
  #taken = 0;
  /** What a page is waiting for, which goes first. */
  readonly #urgent: Next[] = [];
  #pages = 0;
  /** Entries whose links are yet to be weighed. */
  readonly #stale = new Set<Entry>();
  /** For each entry that the scope refused, 1 as a plain link and 2 as an embedded one. */
  readonly #refused: number[] = [];
  /** Start URLs that have not answered yet. Each may still redirect, and so widen the scope. */
  readonly #openStarts = new Set<Entry>();

  constructor(table: UrlTable, scope: Scope, settings: CrawlSettings, onRefusal: OnRefusal) {
    this.#onRefusal = onRefusal;
    this.#table = table;
    this.#scope = scope;
    this.#settings = settings;
  }

  /** A start URL is fetched whatever robots.txt says. */
  addStart(entry: Entry): void {
    if (entry.state !== 'known') return;
    entry.depth = 0;
    this.#pages++;
    this.#scope.addStart(new URL(entry.url));
    this.#openStarts.add(entry);
    this.claim(entry);
    this.#ready.push({ entry, delayMs: 0 });
  }

  startAnswered(entry: Entry): void {
    if (this.#openStarts.delete(entry)) this.#weigh();
  }

  take(): Next | undefined {
    if (this.#urgent.length > 0) return this.#urgent.shift();
    const next = this.#ready[this.#taken];
    if (next && ++this.#taken === this.#ready.length) {
      this.#ready = [];
      this.#taken = 0;
    }
    return next;
  }

  /** Whether a page that is being built may ask for an entry, robots.txt aside. */
  permits(entry: Entry, page: Entry): boolean {
    return this.#admits(entry, page, true);
  }

  /** Takes an entry as embedded in a page that waits for it, ahead of all others. */
  demand(entry: Entry, page: Entry): void {
    if (improves(entry, page.depth + 1, true) && this.permits(entry, page)) {
      if (this.#scope.wantsUrl(entry.url, true)) this.#reach(entry, page, page.depth + 1, true);
      else this.#onRefusal(entry, page, 'name');
      this.#weigh();
    }
    if (entry.state !== 'queued') return;
    const { origin } = new URL(entry.url);
    this.#hurry((next) => 'robotsOf' in next && next.robotsOf === origin);
    this.whenRuled(origin, () => this.#hurry((next) => 'entry' in next && next.entry === entry));
  }

  #hurry(isWanted: (next: Next) => boolean): void {
    // What a page asks for was mostly added last.
    for (let at = this.#ready.length - 1; at >= this.#taken; at--) {
      if (isWanted(this.#ready[at] as Next)) return void this.#urgent.push(...this.#ready.splice(at, 1));
    }
  }

  /** Marks an entry as being fetched. */
  claim(entry: Entry): void {
    if (entry.state !== 'queued') this.queued++;
    entry.state = 'queued';
    entry.redirect = undefined;
  }

  close(entry: Entry, state: Entry['state']): void {
    if (entry.state === 'queued') this.queued--;
    this.passedThrough.delete(entry);
    entry.state = state;
    if (state !== 'blocked') return;
    this.blocked++;
    this.#onRefusal(entry, entry.parent, 'robots');
  }

  /** Weighs the links of an entry, or its redirect. */
  expand(entry: Entry): void {
    this.#stale.add(entry);
    this.#weigh();
  }

  /** The rules of an origin, if they are at hand. */
  rulesOf(origin: string): RobotsRules | undefined {
    const exempt = this.#settings.robots === false || !origin.startsWith('http');
    const rules = exempt ? NO_RULES : this.#robots.get(origin);
    return Array.isArray(rules) ? undefined : rules;
  }

  /** Whether `maxPages` has kept a link out. */
  get full(): boolean {
    return this.#pages > (this.#settings.maxPages ?? Infinity);
  }

  setRules(origin: string, rules: RobotsRules): void {
    const waiting = this.#robots.get(origin) as OnRules[];
    this.#robots.set(origin, rules);
    for (const onRules of waiting) onRules(rules);
  }

  /** Calls back with an origin's robots.txt, whether or not it is obeyed, and has it fetched if need be. */
  withRules(origin: string, onRules: OnRules): void {
    const known = this.#robots.get(origin);
    if (Array.isArray(known)) {
      known.push(onRules);
    } else if (known) {
      onRules(known);
    } else {
      this.#robots.set(origin, [onRules]);
      this.#ready.push({ robotsOf: origin });
    }
  }

  /** Calls back with the rules that hold for an origin. */
  whenRuled(origin: string, onRules: OnRules): void {
    const rules = this.rulesOf(origin);
    if (rules) onRules(rules);
    else this.withRules(origin, onRules);
  }

  addErrand(errand: Errand, isUrgent: boolean = false): void {
    (isUrgent ? this.#urgent : this.#ready).push({ errand });
  }

  #weigh(): void {
    if (this.#openStarts.size > 0) return;
    const { maxDepth = 5, maxPages = Infinity, requisites = false } = this.#settings;
    // The loop also visits what is added during it.
    for (const entry of this.#stale) {
      this.#stale.delete(entry);
      if (entry.redirect) this.#reach(entry.redirect, entry, entry.depth, entry.embedded);
      for (const edge of entry.document?.edges ?? []) {
        const role = roleOf(edge);
        const embedded = requisites && role === 'requisite';
        const target = this.#table.targetOf(edge);
        if (role === 'reference' || (!embedded && entry.depth >= maxDepth)) continue;
        if (!improves(target, entry.depth + 1, embedded) || !this.#admits(target, entry, embedded)) continue;
        const endless = maxDepth === Infinity || entry.depth >= maxDepth;
        const leadsOn = requisites || entry.depth + 1 < maxDepth;
        if (!this.#scope.wantsUrl(target.url, leadsOn)) this.#onRefusal(target, entry, 'name');
        else if (endless && this.#scope.entersTrap(target, entry, this.#table))
          this.#onRefusal(target, entry, 'trap');
        else if (role !== 'page' || target.state !== 'known' || this.#pages++ < maxPages)
          this.#reach(target, entry, entry.depth + 1, embedded);
      }
    }
  }

  #admits(entry: Entry, parent: Entry, embedded: boolean): boolean {
    const flag = embedded ? 2 : 1;
    while (this.#refused.length <= entry.id) this.#refused.push(0);
    if ((this.#refused[entry.id] as number) & flag) return false;
    const refusal = this.#scope.refusal(new URL(entry.url), embedded);
    if (!refusal) return true;
    this.#onRefusal(entry, parent, refusal);
    (this.#refused[entry.id] as number) |= flag;
    return false;
  }

  #reach(entry: Entry, parent: Entry, depth: number, embedded: boolean): void {
    if (!improves(entry, depth, embedded)) return;
    // What led out of the scope as a link may be within it as a requisite.
    const retried = entry.state === 'declined' && embedded && !entry.embedded;
    entry.depth = Math.min(entry.depth, depth);
    entry.embedded ||= embedded;
    entry.parent ??= parent.redirect === entry ? parent.parent : parent;
    if (entry.state === 'known' || retried) this.admit(entry);
    else if (entry.document || entry.redirect) this.#stale.add(entry);
  }

  admit(entry: Entry): void {
    this.claim(entry);
    this.whenRuled(new URL(entry.url).origin, ({ allows, delayMs }) => {
      if (allows(entry.url)) this.#ready.push({ entry, delayMs });
      else this.close(entry, 'blocked');
    });
  }
}

function improves(entry: Entry, depth: number, embedded: boolean): boolean {
  return depth < entry.depth || (embedded && !entry.embedded);
}
