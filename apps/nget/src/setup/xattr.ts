import type { RunEvent } from '../context.js';
import { messageOf } from '../input-error.js';

/** Returns a listener that notes the URL of each saved file in its extended attributes. */
export async function originMarker(report: (event: RunEvent) => void): Promise<(event: RunEvent) => void> {
  const xattr = await import('@napi-rs/xattr').catch(() => undefined);
  let warned = false;
  return (event) => {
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
}
