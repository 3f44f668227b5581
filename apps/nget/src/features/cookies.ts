import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { type CookieOutput, openCookies } from '@nget/stores';
import { usageError } from '../input-error.js';
import { dialectOf } from '../options/dialects/index.js';
import { surroundings } from '../settings/surroundings.js';
import type { Plug, Run } from './feature.js';

export async function open({ options, context, report, hooks }: Run): Promise<Plug> {
  const { saveCookies, cookieJar, cookie = [], keepSessionCookies: keepSession } = options;
  const file = options.loadCookies === 'true' ? undefined : options.loadCookies;
  const load = cookie.filter((text) => text !== '' && !text.includes('='));
  const jar = dialectOf(options).cookieFiles === 'written back' ? file : undefined;
  if (file && !jar) {
    if (existsSync(resolve(context.cwd, file))) load.push(file);
    else report({ type: 'notice', message: `there is no cookie file ${file}` });
  }
  if ([jar, ...load].includes('-') && [options.headers, ...(options.inputFile ?? [])].includes('-'))
    throw usageError('standard input can be read only once: give the cookies as a file');
  const save: CookieOutput[] = [];
  if (saveCookies) save.push({ path: saveCookies, keepSession, plainHttpOnly: true });
  if (cookieJar) save.push({ path: cookieJar, keepSession: true });

  const { cookiesFromBrowser: source, cookiesFor: domains } = options;
  const browser = source ? { source, env: context.env, platform: context.platform } : undefined;
  if (domains?.length && !browser && !file && load.length === 0)
    throw usageError('--cookies-for needs --cookies-from-browser or a cookie file to load');

  const cookies = await openCookies(
    { load, jar, save, browser, domains, classic: dialectOf(options).classicCookies },
    surroundings(context, report),
  );
  hooks.cookies = cookies;
  const reportAll = ({ errors }: AggregateError): void => {
    for (const error of errors) report({ type: 'rejected', error });
  };
  return { close: (ran) => (ran ? cookies.save().catch(reportAll) : undefined) };
}
