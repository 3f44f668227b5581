import { loadRenamer } from '@nget/stores/internal';
import type { Run } from './feature.js';

export async function open({ options: { plugins = '' }, context, hooks }: Run): Promise<undefined> {
  hooks.changeFilename = await loadRenamer(plugins, context);
}
