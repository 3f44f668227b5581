import { existsSync } from 'node:fs';
import type { RunContext } from '../context.js';
import { InputError } from '../input-error.js';
import { dialectOf } from './dialects/index.js';
import type { CommandOptions } from './table.js';

/** Adds what the configuration files and `--execute` say. The result holds no defaults. */
export async function configured(given: CommandOptions, context: RunContext): Promise<CommandOptions> {
  const dialect = dialectOf(given);
  if (!given.config && !given.execute && dialect.configFiles(context.env).length === 0) return given;
  const { WGETRC } = context.env;
  const readsNamed =
    WGETRC && !given.config && !given.noConfig && dialect.configFiles(context.env).includes(WGETRC);
  if (readsNamed && !existsSync(WGETRC))
    throw new InputError(dialect.refusalCode, `WGETRC names ${WGETRC}, which does not exist`);
  return (await import('./wgetrc.js')).withConfiguration(given, dialect, context);
}
