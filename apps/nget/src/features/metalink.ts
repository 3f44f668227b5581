import { withMetalinks } from '@nget/jobs';
import { dialectOf } from '../options/dialects/index.js';
import type { Plug, Run } from './feature.js';

export function open(run: Run): Plug {
  const { options } = run;
  const { savesRemoteLists, metalink } = dialectOf(options);
  const saves = savesRemoteLists || (options.contentDisposition && options.trustServerNames);
  return {
    jobs: (earlier) =>
      withMetalinks(earlier, options.inputMetalink ?? [], run, {
        overHttp: options.metalinkOverHttp,
        index: options.metalinkIndex,
        preferredLocation: options.preferredLocation,
        ...metalink,
        prefix: metalink.skipUnsafe ? options.directoryPrefix : undefined,
        flat: options.noDirectories,
        save: saves && !options.outputDocument,
      }),
  };
}
