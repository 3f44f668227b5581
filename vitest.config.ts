import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';
import { BaseSequencer, type TestSpecification } from 'vitest/node';

// Packages load each other as Node would, from dist/, so that worker files resolve.
const server = { deps: { external: [/\/(dist|bundle)\//] } };

/** `npm run test:quick`: the packages but for their slowest files, the workspace's checks, and a cross-section of the command. */
const QUICK = [
  '{packages,tools}/*/test/**/*.test.ts',
  'apps/nget/test/{command,crawl-command}.test.ts',
  'apps/nget/test/{exit-status,option-coverage,parse,report-text,reporter,wgetrc}.test.ts',
  '!packages/*/test/properties.test.ts',
  '!packages/downloader/test/{ranges,mirrors}.test.ts',
  '!packages/http-core/test/proxies.test.ts',
  '!tools/checks/test/manual.test.ts',
];

/** Slowest first. A long file that started last would run on alone. */
const LONG = [
  /interop\/(installs|packages|render|script-built-sites|single-file)\./,
  /interop\/(mirror-|nginx|wget-differential|runs|failures)/,
  /test\/(ranges|resume|mirrors|properties|promise-|crawl-journal|ftp\.|options)/,
];

function rank({ moduleId }: TestSpecification): number {
  return [...LONG, /./].findIndex((pattern) => pattern.test(moduleId));
}

class LongFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    return (await super.sort(files)).sort((a, b) => rank(a) - rank(b));
  }
}

export default defineConfig(({ mode }) => ({
  test: {
    // Most tests wait on a child process, a socket or a timer, so one worker for each core would leave it idle.
    maxWorkers: Math.min(2 * availableParallelism(), 16),
    sequence: { sequencer: LongFirst },
    projects: [
      {
        test: {
          name: 'unit',
          include: mode === 'quick' ? QUICK : ['*/*/test/**/*.test.ts'],
          testTimeout: 120_000,
          hookTimeout: 60_000,
          server,
        },
      },
      {
        test: {
          name: 'interop',
          include: ['*/*/interop/**/*.test.ts'],
          testTimeout: 600_000,
          hookTimeout: 240_000,
          server,
        },
      },
    ],
  },
}));
