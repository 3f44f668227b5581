import { HttpError } from '../errors.js';
import { forEachHeader } from '../message/response-head.js';
import type { ResponseHead } from '../types.js';
import type { Layer } from './travel.js';

/** Browsers keep fewer than 200 for a whole site. */
const MAX_COOKIES_PER_RESPONSE = 5000;

/** These cannot be joined by commas, which their dates hold. */
function setCookiesOf({ lines }: ResponseHead): string[] {
  const values: string[] = [];
  forEachHeader(lines, (name, value) => name === 'set-cookie' && values.push(value));
  if (values.length <= MAX_COOKIES_PER_RESPONSE) return values;
  const message = `the response sets more than the limit of ${MAX_COOKIES_PER_RESPONSE} cookies`;
  throw new HttpError('BAD_RESPONSE', message);
}

/** Asks and tells the jar of a request on every hop. */
export const cookies: Layer = {
  prepare({ request, url, headers }): void {
    headers.addCookies(request.cookies?.headerFor(url));
  },
  review({ request }, head): Promise<undefined> | undefined {
    if (!request.cookies || !head.headers.has('set-cookie')) return undefined;
    return request.cookies.store(head.url, setCookiesOf(head))?.then(() => undefined);
  },
};
