import { join } from 'node:path';
import { openHsts } from '@nget/stores';
import { dialectOf } from '../options/dialects/index.js';
import { surroundings } from '../settings/surroundings.js';
import type { Plug, Run } from './feature.js';

export function open({ options, context, report, hooks }: Run): Plug | undefined {
  const { hstsName } = dialectOf(options);
  const name = options.hstsFile ?? (hstsName && context.env.HOME && join(context.env.HOME, hstsName));
  if (!name) return undefined;
  const hsts = openHsts(name, surroundings(context, report));
  hooks.hsts = hsts;
  return { close: hsts.save };
}
