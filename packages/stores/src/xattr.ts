import { messageOf } from './errors.js';

type MarkOrigin = (file: string, url: string, finalUrl: string) => void;

/** Resolves to a function that notes a file's URL in its extended attributes. Only its first failure is told. */
export async function originMarker(onNotice: (message: string) => void): Promise<MarkOrigin> {
  const xattr = await import('@napi-rs/xattr').catch(() => undefined);
  let warned = false;
  return (file: string, url: string, finalUrl: string): void => {
    try {
      if (!xattr) throw new Error('the optional package @napi-rs/xattr is not installed');
      if (file === '-') return;
      xattr.setAttributeSync(file, 'user.xdg.origin.url', finalUrl);
      if (finalUrl !== url) xattr.setAttributeSync(file, 'user.xdg.referrer.url', new URL(url).origin);
    } catch (error) {
      if (!warned) onNotice(`cannot set extended attributes: ${messageOf(error)}`);
      warned = true;
    }
  };
}
