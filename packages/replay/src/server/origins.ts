/** No crawl saves a site's file under this name, so it hides nothing. */
export const OWN = '/.nget/';
/** Followed by a whole URL, it leads to any recorded host. */
export const FROM = `${OWN}from/`;

/** Each recorded origin with pages has a port of its own, so that its paths stay as they were. */
export class Origins {
  /** From the recorded origin to the one on loopback. */
  readonly locals = new Map<string, string>();

  /** Where a recorded URL is served, for a client of the site `current`. Within that site it is a path. */
  localUrl(url: URL, current: string): string {
    const rest = url.pathname + url.search + url.hash;
    const local = this.locals.get(url.origin);
    if (!local) return FROM + url.origin + rest;
    return url.origin === current && !rest.startsWith('//') ? rest : local + rest;
  }

  /** The recorded URL that a request stands for. */
  recordedUrl(target: string, current: string): URL | undefined {
    const url = URL.parse(target.startsWith(FROM) ? target.slice(FROM.length) : current + target);
    return url && /^https?:$/.test(url.protocol) ? url : undefined;
  }

  /**
   * The Content-Security-Policy. Other hosts are allowed only where the service worker stands in for them, which it
   * cannot do for frames, forms, plugins and WebSockets.
   */
  policy(behindWorker: boolean): string {
    const local = `'self' ${[...this.locals.values()].join(' ')}`;
    const hosts = behindWorker ? 'http: https:' : local;
    const sources = `${hosts} data: blob: 'unsafe-inline' 'unsafe-eval'`;
    return `default-src ${sources}; frame-src ${local} blob:; object-src ${local}; form-action ${local}`;
  }
}
