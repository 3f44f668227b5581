import type { CrawlEvent, Refusal } from '@nget/crawler';
import type { Listener, Print } from './types.js';

const REASONS: Record<Refusal, string> = {
  scheme: 'NONHTTP',
  'not-https': 'NOTHTTPS',
  absolute: 'ABSOLUTE',
  domain: 'DOMAIN',
  parent: 'PARENT',
  folder: 'LIST',
  regex: 'REGEX',
  name: 'RULES',
  host: 'SPANNEDHOST',
  robots: 'ROBOTS',
  logout: 'LOGOUT',
  trap: 'TRAP',
};
const FIELDS = ['URL', 'SCHEME', 'HOST', 'PORT', 'PATH', 'PARAMS', 'QUERY', 'FRAGMENT'];
const PORTS: Record<string, string> = { 'http:': '80', 'https:': '443', 'ftp:': '21', 'ftps:': '21' };

/** A URL holds no tab or line break. The sign that would start a spreadsheet's formula is escaped. */
function cellsOf(text: string): string[] {
  const url = URL.parse(text);
  if (!url) return FIELDS.map(() => '');
  const { protocol, host, hostname, port, pathname, search } = url;
  const whole = `${protocol}//${host}${pathname}${search}`.replaceAll(':', '%3A');
  const scheme = `SCHEME_${protocol.slice(0, -1).toUpperCase()}`;
  const cells = [
    whole,
    scheme,
    hostname,
    port || (PORTS[protocol] ?? ''),
    pathname.slice(1),
    '',
    search.slice(1),
    '',
  ];
  return cells.map((cell) =>
    cell.replace(/^[=+@-]/, (sign) => `%${sign.charCodeAt(0).toString(16).toUpperCase()}`),
  );
}

/** The links that a crawl does not follow, in Wget's tab-separated columns. */
export function rejectedListener(print: Print): Listener {
  print(
    ['REASON', ...['U', 'P'].flatMap((prefix) => FIELDS.map((field) => `${prefix}_${field}`))].join('\t'),
  );
  return {
    onEvent(event: CrawlEvent): void {
      if (event.type === 'refused')
        print([REASONS[event.reason], ...cellsOf(event.url), ...cellsOf(event.parent)].join('\t'));
    },
  };
}
