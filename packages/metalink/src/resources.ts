import { exactUrl } from '@nget/http-core/internal';
import type { Resource } from './types.js';

const LOWEST_PRIORITY = 999_999;

/** Undefined unless the text is a URL that can be downloaded. */
export function resourceAt(
  text: string,
  base: URL | undefined,
  priority: number,
  location: string | undefined,
): Resource | undefined {
  if (!text.trim() || !URL.canParse(text, base?.href)) return undefined;
  const url = exactUrl(text, base);
  if (!/^(https?|ftps?):$/.test(url.protocol) || !url.host) return undefined;
  return {
    url,
    priority: priority >= 1 ? Math.min(priority, LOWEST_PRIORITY) : LOWEST_PRIORITY,
    location: location?.trim().toLowerCase(),
  };
}

/** Best first: by priority, then those in the preferred location, then in the order given. */
export function ranked<T extends Resource>(resources: readonly T[], preferredLocation?: string): T[] {
  const preferred = preferredLocation?.trim().toLowerCase();
  const distance = ({ location }: T): number => (preferred && location === preferred ? 0 : 1);
  return resources.toSorted((a, b) => a.priority - b.priority || distance(a) - distance(b));
}
