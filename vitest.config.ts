import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';
import { BaseSequencer, type Reporter, type TestModule, type TestSpecification } from 'vitest/node';

// Packages load each other as Node would, from dist/, so that worker files resolve.
const server = { deps: { external: [/\/(dist|bundle)\//] } };

// Trees of downloaded files can differ by thousands of lines.
const diff = { truncateThreshold: 100 };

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

/** Names every failure in the last lines, which may be all that a CI service shows. */
const failuresLast: Reporter = {
  onTestRunEnd(modules: readonly TestModule[]): void {
    const say = (place: string, message = ''): void =>
      console.error(`FAILED ${place}: ${JSON.stringify(message.slice(0, 300))}`);
    for (const module of modules) {
      for (const suite of [module, ...module.children.allSuites()])
        for (const error of suite.errors()) say(module.relativeModuleId, error.message);
      for (const test of module.children.allTests('failed'))
        say(`${module.relativeModuleId} > ${test.fullName}`, test.result().errors?.[0]?.message);
    }
  },
};

export default defineConfig(({ mode }) => ({
  test: {
    // Most tests wait on a child process, a socket or a timer, so one worker for each core would leave it idle.
    maxWorkers: Math.min(2 * availableParallelism(), 16),
    reporters: ['default', failuresLast],
    sequence: { sequencer: LongFirst },
    projects: [
      {
        test: {
          name: 'unit',
          include: mode === 'quick' ? QUICK : ['*/*/test/**/*.test.ts'],
          testTimeout: 120_000,
          hookTimeout: 60_000,
          server,
          diff,
        },
      },
      {
        test: {
          name: 'interop',
          include: ['*/*/interop/**/*.test.ts'],
          testTimeout: 600_000,
          hookTimeout: 240_000,
          server,
          diff,
        },
      },
    ],
  },
}));
