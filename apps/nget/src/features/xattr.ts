import type { RunEvent } from '../context.js';
import { messageOf } from '../input-error.js';
import type { Plug, Run } from './feature.js';

/** Notes the URL of each saved file in its extended attributes. */
export async function open({ report }: Run): Promise<Plug> {
  const xattr = await import('@napi-rs/xattr').catch(() => undefined);
  let warned = false;
  const onEvent = (event: RunEvent): void => {
    if (event.type !== 'finish' || event.result.outcome !== 'saved') return;
    const { file = '-', url, finalUrl = url } = event.result;
    try {
      if (!xattr) throw new Error('the optional package @napi-rs/xattr is not installed');
      if (file === '-') return;
      xattr.setAttributeSync(file, 'user.xdg.origin.url', finalUrl);
      if (finalUrl !== url) xattr.setAttributeSync(file, 'user.xdg.referrer.url', new URL(url).origin);
    } catch (error) {
      if (!warned) report({ type: 'notice', message: `cannot set extended attributes: ${messageOf(error)}` });
      warned = true;
    }
  };
  return { onEvent };
}
