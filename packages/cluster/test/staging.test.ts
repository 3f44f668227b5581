import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { Worker } from 'node:worker_threads';
import { tempDir, waitFor } from '@nget/test-server';
import { expect, onTestFinished, test } from 'vitest';
import { Staging } from '../src/staging.js';

const [RUN, NEXT_RUN] = ['0123456789abcdef', 'fedcba9876543210'];

/** Stages one file after another, until the folder is gone. */
const BUSY_WORKER = `
  const { writeFileSync } = require('node:fs');
  const { workerData } = require('node:worker_threads');
  try {
    for (let n = 0; n < 20_000; n++) writeFileSync(workerData + n, 'body');
  } catch {}`;

async function busyStaging(directory) {
  const staging = new Staging(directory, RUN);
  staging.create();
  const worker = new Worker(BUSY_WORKER, { eval: true, workerData: staging.pathOf('body-') });
  onTestFinished(() => worker.terminate());
  const stopped = once(worker, 'exit');
  await waitFor(() => readdirSync(staging.pathOf('.')).length > 100);
  return { staging, stopped };
}

test('a run that ends while a worker is staging leaves nothing', async () => {
  const directory = tempDir();
  const { staging, stopped } = await busyStaging(directory);
  staging.destroy();
  await stopped;
  expect(readdirSync(directory)).toEqual([]);
});

test('the folder of a killed run is swept while a worker is staging', async () => {
  const directory = tempDir();
  const { stopped } = await busyStaging(directory);
  const next = new Staging(directory, NEXT_RUN);
  next.create();
  await next.sweep(async (run) => run === NEXT_RUN);
  await stopped;
  expect(readdirSync(next.pathOf('..'))).toEqual([NEXT_RUN]);
});
