import { originMarker } from '@nget/stores/internal';
import type { RunEvent } from '../context.js';
import type { Plug, Run } from './feature.js';

export async function open({ report }: Run): Promise<Plug> {
  const mark = await originMarker((message) => report({ type: 'notice', message }));
  const onEvent = (event: RunEvent): void => {
    if (event.type !== 'finish' || event.result.outcome !== 'saved') return;
    const { file = '-', url, finalUrl = url } = event.result;
    mark(file, url, finalUrl);
  };
  return { onEvent };
}
