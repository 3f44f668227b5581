// Which options take effect on the coordinator, and which on a worker.
import { existsSync } from 'node:fs';
import type { RunContext, RunEvent } from '../context.js';
import { usageError } from '../input-error.js';
import { dialectOf } from './dialects/index.js';
import type { OptionRow } from './spec.js';
import { OPTION_TABLE, type Options } from './table.js';

type Role = 'coordinator' | 'worker';
type Report = (event: RunEvent) => void;

const SHARED_TOPICS = ['Request bodies', 'For curl users', 'Dialect and configuration', 'General'];
const SHARED_KEYS =
  /^(?:cluster|url|directoryPrefix|maxConcurrency|method|quiet|noVerbose|outputFile|appendOutput|saveCookies|keepSessionCookies|cookieJar)$/;
const WORKER_TOPICS = [
  'Requests',
  'Cookies',
  'Authentication',
  'TLS',
  'Proxies and protocols',
  'Connections',
];
const WORKER_KEYS = /^(?:limitRate|compression|timeout|(?:dns|connect|read)Timeout)$/;

function roleOf({ key, topic }: OptionRow): Role | undefined {
  if (SHARED_TOPICS.includes(topic) || SHARED_KEYS.test(key)) return undefined;
  return WORKER_KEYS.test(key) || (WORKER_TOPICS.includes(topic) && key !== 'head')
    ? 'worker'
    : 'coordinator';
}

/** A configuration file may serve both roles, so beside one the other role's options only get a notice. */
function refuseOptionsOf(role: Role, given: Options, { env }: RunContext, report: Report): void {
  const flags = OPTION_TABLE.filter(
    (row) => given[row.key as keyof Options] !== undefined && roleOf(row) === role,
  );
  if (flags.length === 0) return;
  const where = role === 'worker' ? 'each worker, since the workers make the requests' : 'the coordinator';
  const message = `give ${flags.map(({ long }) => long).join(', ')} to ${where}`;
  const found = dialectOf(given)
    .configFiles(env)
    .some((path) => path && existsSync(path));
  if (!given.config && !(found && !given.noConfig)) throw usageError(message);
  report({ type: 'notice', message: `without effect here: ${message}` });
}

export function checkCoordinator(given: Options, context: RunContext, report: Report): void {
  refuseOptionsOf('worker', given, context, report);
  if (given.url?.some((url) => /^(?:https?:\/\/)?[^/?#]*@/i.test(url)))
    report({
      type: 'notice',
      message: 'a password in a URL is not passed on: give that URL to each worker too',
    });
}

export function checkWorker(given: Options, context: RunContext, report: Report): void {
  refuseOptionsOf('coordinator', given, context, report);
}
