import {
  type Handler,
  type RecordedRequest,
  type RunResult,
  readTree,
  runNget,
  serve,
} from '@nget/test-server';
import { expect } from 'vitest';

/** By path on site.test, or by whole URL. Text is HTML unless its URL has another known extension. */
export type Site = Record<string, string | Handler>;

export interface CrawlScenario {
  site: Site;
  /** Split at spaces. */
  flags: string;
  /** Paths on site.test, or whole URLs. Default `/`. */
  start?: string[];
  status?: number;
  /** Every file saved. `#` stands for the hash that sets a name apart. */
  files: string[];
  /** The links of some files, in order. */
  links?: Record<string, string[]>;
  /** The text of some files. */
  texts?: Record<string, string>;
  /** Every request but those for robots.txt, in any order. */
  requests?: string[];
  stderr?: string | RegExp;
}

const ORIGIN = 'http://site.test';
const TYPES: Record<string, string> = { css: 'text/css', png: 'image/png', txt: 'text/plain' };

export const links = (...urls: string[]): string => urls.map((url) => `<a href="${url}">.</a>`).join('');
export const images = (...urls: string[]): string => urls.map((url) => `<img src="${url}">`).join('');
export const pathOf = ({ url }: RecordedRequest): string => url.replace(`${ORIGIN}/`, '/');

export function reply(status: number, body: string = '', type: string = 'text/html'): Handler {
  return (_request, response) => response.writeHead(status, { 'content-type': type }).end(body);
}

export function linksIn(text: string = ''): string[] {
  return [...text.matchAll(/(?:href="|src="|url\()([^")]*)/g)].map(([, link]) => link as string);
}

/** The server is the proxy of the run and answers for every host, so no name is ever looked up. */
export async function serveSite(site: Site): Promise<{ proxy: string; requests: RecordedRequest[] }> {
  const server = await serve((request, response, recorded) => {
    const found = site[pathOf(recorded)] ?? reply(404);
    const type = TYPES[/\.(\w+)(\?|$)/.exec(recorded.url)?.[1] ?? ''];
    (typeof found === 'string' ? reply(200, found, type) : found)(request, response, recorded);
  });
  return { proxy: server.url('/'), requests: server.requests };
}

export async function crawlSite(
  { site, flags, start = ['/'] }: Pick<CrawlScenario, 'site' | 'flags' | 'start'>,
  cwd?: string,
): Promise<RunResult & { tree: Record<string, string>; requests: RecordedRequest[] }> {
  const { proxy, requests } = await serveSite(site);
  const urls = start.map((url) => (url.startsWith('/') ? ORIGIN + url : url));
  const result = await runNget(['--proxy', proxy, ...flags.split(' '), ...urls], { cwd });
  return { ...result, requests, tree: readTree(result.cwd, 'utf8') };
}

const masked = (text: string): string => text.replace(/-[\da-f]{8}\b/g, '-#');

export async function expectCrawl(scenario: CrawlScenario): Promise<void> {
  const { status, stderr, tree, requests } = await crawlSite(scenario);
  expect(status, stderr).toBe(scenario.status ?? 0);
  expect(Object.keys(tree).map(masked).sort()).toEqual(scenario.files.toSorted());
  const texts = Object.fromEntries(Object.entries(tree).map(([path, text]) => [masked(path), masked(text)]));
  expect(texts).toMatchObject(scenario.texts ?? {});
  for (const [path, expected] of Object.entries(scenario.links ?? {})) {
    expect(linksIn(texts[path]), path).toEqual(expected);
  }
  const asked = requests.map(pathOf).filter((path) => !path.endsWith('/robots.txt'));
  if (scenario.requests) expect(asked.sort()).toEqual(scenario.requests.toSorted());
  if (scenario.stderr) expect(masked(stderr)).toMatch(scenario.stderr);
}
