import { resolve } from 'node:path';
import type { RunContext } from '../context.js';
import { dialectOf } from '../options/dialects/index.js';
import type { Options } from '../options/table.js';
import { hasFtpSet } from './ftp.js';

/** What `-O` names: the file of the only URL, an output shared by all URLs, or a file that a list overrules. */
interface OutputPlan {
  single?: string;
  shared?: string;
  unused?: string;
}

export function outputPlan(options: Options, { cwd }: Pick<RunContext, 'cwd'>): OutputPlan {
  const { outputDocument, url = [], inputFile = [], recursive, pageRequisites } = options;
  const mayBeMany = Boolean(options.inputMetalink?.length) || hasFtpSet(options);
  if (outputDocument && dialectOf(options).output === 'redirection') {
    const output = outputDocument === '-' ? '-' : resolve(cwd, outputDocument);
    return url.length === 1 && inputFile.length === 0 && !mayBeMany && !recursive && !pageRequisites
      ? { single: output }
      : { shared: output };
  }
  if (inputFile.length > 0) return outputDocument === '-' ? { shared: '-' } : { unused: outputDocument };
  return url.length > 1 || mayBeMany ? { shared: outputDocument } : { single: outputDocument };
}
