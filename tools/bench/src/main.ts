import { mkdtempSync, rmSync } from 'node:fs';
import { cpus } from 'node:os';
import { join } from 'node:path';
import { startNginx } from '@nget/test-server';
import { type Measure, measure } from './measure.js';
import { Site } from './site.js';
import { DOCS, type Stage, WORKS } from './works.js';

const NGINX_CONFIG = `access_log off; keepalive_requests 1000000;
  location = /limited { limit_rate 10m; }
  location /docs/ { alias ${DOCS}/; }`;

const chosen = process.argv.slice(2);
const unknown = chosen.find((name) => !(name in WORKS));
if (unknown) {
  console.error(
    `There is no work named ${unknown}. Choose from: ${Object.keys(WORKS).join(', ')}; or cluster alone.`,
  );
  process.exit(2);
}

const scratch = mkdtempSync('/dev/shm/nget-bench-');
process.env.TMPDIR = scratch;
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));
process.on('SIGINT', () => process.exit(130));
const site = new Site(join(scratch, 'site'));
const stage: Stage = {
  site,
  nginx: await startNginx({ root: site.root, config: NGINX_CONFIG }),
  relays: [],
  daemons: [],
};
try {
  console.log(`Node ${process.versions.node}, ${cpus().length} cores, ${cpus()[0]?.model}\n`);
  console.log("| Work | nget | Peak memory | nget's time over theirs |\n| --- | --- | --- | --- |");
  for (const [name, work] of Object.entries(WORKS)) {
    if (chosen.length > 0 && !chosen.includes(name)) continue;
    const contenders = await work.prepare(stage);
    const [own, ...peers] = (await measure(contenders, work.rounds, scratch)) as [Measure, ...Measure[]];
    const ratios = peers.map(
      ({ seconds }, index) => `${(own.seconds / seconds).toFixed(2)} × ${contenders[index + 1]?.name}`,
    );
    console.log(
      `| ${work.title} | ${own.seconds.toPrecision(3)} s | ${own.peakMb.toFixed(0)} MB | ${ratios.join(', ')} |`,
    );
  }
} catch (error) {
  console.error(`The benchmark failed: ${(error as Error).message}`);
  process.exitCode = 1;
} finally {
  for (const relay of stage.relays) relay.close();
  for (const daemon of stage.daemons) await daemon.close();
  await stage.nginx.close();
}
