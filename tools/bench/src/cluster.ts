// Throughput with 1, 2 and 4 workers against a slow server, and what each URL costs the coordinator.
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { cpus } from 'node:os';
import { join } from 'node:path';
import { ngetPath, type RunningProgram, startProgram, startRedis, waitFor } from '@nget/test-server';
import { median } from './measure.js';

interface Sample {
  /** From the first request to the last answer. */
  seconds: number;
  /** CPU seconds. */
  coordinator: number;
  workers: number;
  redis: number;
  peakBytes: number;
}

const QUICK = process.argv.includes('--quick');
const ROUNDS = QUICK ? 1 : 3;
const SLOW_PAGES = QUICK ? 1000 : 2000;
const [FEW_PAGES, MANY_PAGES] = QUICK ? [1000, 6000] : [5000, 30_000];
const DELAY_MS = 100;
const JOBS_PER_WORKER = 8;
const CHILDREN = 20;
const MENU_LINKS = 40;
const TEXT = '<p>Words, to bring the page to about ten kilobytes.</p>'.repeat(160);
const TICKS_PER_SECOND = 100;

const scratch = mkdtempSync('/dev/shm/nget-bench-');
const env = { PATH: process.env.PATH, HOME: scratch };
let site = { pages: 0, delayMs: 0, firstAt: 0, lastAt: 0 };

/** Each page links to its children in a tree, and to a menu of the first pages. */
function answer({ url }: IncomingMessage, response: ServerResponse): void {
  site.firstAt ||= performance.now();
  site.lastAt = performance.now() + site.delayMs;
  const page = Number(url?.slice(1));
  if (!(page < site.pages)) return void response.writeHead(404).end();
  const children = Array.from({ length: CHILDREN }, (_, index) => page * CHILDREN + index + 1);
  const links = [...children, ...Array(MENU_LINKS).keys()]
    .filter((target) => target < site.pages)
    .map((target) => `<a href="/${target}">${target}</a>`);
  const send = (): unknown => response.setHeader('content-type', 'text/html').end(links.join('') + TEXT);
  if (site.delayMs) setTimeout(send, site.delayMs);
  else send();
}

const server = createServer(answer).listen(0, '127.0.0.1');
await once(server, 'listening');
const start = `http://127.0.0.1:${(server.address() as AddressInfo).port}/0`;
const redis = await startRedis();
const redisInfo = execFileSync('redis-cli', ['-u', redis.url, 'info', 'server'], { encoding: 'utf8' });
const redisPid = Number(/process_id:(\d+)/.exec(redisInfo)?.[1]);

function cpuSeconds(pid: number | undefined): number {
  const [user, system] = readFileSync(`/proc/${pid}/stat`, 'utf8').replace(/.*\) /, '').split(' ').slice(11);
  return (Number(user) + Number(system)) / TICKS_PER_SECOND;
}

/** One mirror of the site. Without workers it is a local run. */
async function sample(workerCount: number, pages: number, delayMs: number): Promise<Sample> {
  site = { pages, delayMs, firstAt: 0, lastAt: 0 };
  const cwd = mkdtempSync(join(scratch, 'out-'));
  const options = { cwd, env, timeoutMs: 0 };
  const cluster = ['--cluster', redis.url];
  const workers: RunningProgram[] = Array.from({ length: workerCount }, () =>
    startProgram(process.execPath, [ngetPath, 'worker', ...cluster, '-mc', `${JOBS_PER_WORKER}`], options),
  );
  const workersCpu = (): number => workers.reduce((sum, { child }) => sum + cpuSeconds(child.pid), 0);
  try {
    await waitFor(() => workers.every(({ stderr }) => stderr.includes('waiting for jobs')));
    const [workersBefore, redisBefore] = [workersCpu(), cpuSeconds(redisPid)];
    const role = workerCount > 0 ? cluster : ['-mc', `${JOBS_PER_WORKER}`];
    const command = [process.execPath, ngetPath, '-m', '-q', '-nH', ...role, start];
    const { status, stderr } = await startProgram('time', ['-f', '%U %S %M', ...command], options).result;
    const saved = readdirSync(cwd).filter((name) => name.endsWith('.html')).length;
    if (status !== 0 || saved !== pages) throw new Error(`${saved} of ${pages} pages were saved\n${stderr}`);
    const [user = 0, system = 0, peakKib = 0] = stderr.split(' ').map(Number);
    return {
      seconds: (site.lastAt - site.firstAt) / 1000,
      coordinator: user + system,
      workers: workersCpu() - workersBefore,
      redis: cpuSeconds(redisPid) - redisBefore,
      peakBytes: peakKib * 1024,
    };
  } finally {
    await Promise.all(workers.map((worker) => worker.kill()));
    rmSync(cwd, { recursive: true });
  }
}

async function medians(
  workers: number,
  pages: number,
  delayMs: number,
): Promise<(key: keyof Sample) => number> {
  const samples: Sample[] = [];
  while (samples.length < ROUNDS) samples.push(await sample(workers, pages, delayMs));
  return (key) => median(samples.map((each) => each[key]));
}

async function printThroughput(): Promise<void> {
  console.log(`${SLOW_PAGES} pages, each answered after ${DELAY_MS} ms\n`);
  console.log('| Workers | Time | Pages a second | Most that the delay allows |\n| --- | --- | --- | --- |');
  for (const workers of [0, 1, 2, 4]) {
    const seconds = (await medians(workers, SLOW_PAGES, DELAY_MS))('seconds');
    const ideal = ((workers || 1) * JOBS_PER_WORKER * 1000) / DELAY_MS;
    console.log(
      `| ${workers || 'None: a local run'} | ${seconds.toFixed(1)} s | ${(SLOW_PAGES / seconds).toFixed(0)} | ${ideal} |`,
    );
  }
}

/** The difference between two sizes of crawl leaves out the start-up. */
async function costPerUrl(workers: number): Promise<(key: keyof Sample) => number> {
  const [few, many] = [await medians(workers, FEW_PAGES, 0), await medians(workers, MANY_PAGES, 0)];
  return (key) => (many(key) - few(key)) / (MANY_PAGES - FEW_PAGES);
}

async function printCosts(): Promise<void> {
  console.log(`\nFrom ${FEW_PAGES} to ${MANY_PAGES} pages, answered at once\n`);
  console.log(
    '| Process | CPU per URL | URLs a second on one core | Memory per URL |\n| --- | --- | --- | --- |',
  );
  const [cluster, local] = [await costPerUrl(2), await costPerUrl(0)];
  const rows: [string, number, number?][] = [
    ['Coordinator', cluster('coordinator'), cluster('peakBytes')],
    ['Workers', cluster('workers')],
    ['Redis', cluster('redis')],
    ['A local run', local('coordinator'), local('peakBytes')],
  ];
  for (const [name, cpu, bytes] of rows) {
    const memory = bytes === undefined ? '' : `${(bytes / 1000).toFixed(1)} kB`;
    console.log(`| ${name} | ${(cpu * 1000).toFixed(2)} ms | ${(1 / cpu).toFixed(0)} | ${memory} |`);
  }
}

process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));
process.on('SIGINT', () => process.exit(130));
try {
  console.log(`Node ${process.versions.node}, ${cpus().length} cores, ${cpus()[0]?.model}\n`);
  await printThroughput();
  await printCosts();
} catch (error) {
  console.error(`The benchmark failed: ${(error as Error).message}`);
  process.exitCode = 1;
} finally {
  server.close().closeAllConnections();
  await redis.close();
}
