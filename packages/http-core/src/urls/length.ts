import { HttpError } from '../errors.js';

/** Eight times what most servers accept. */
const MAX_URL_LENGTH = 65_536;

/** `subject` starts the message. The fragment is never sent, and does not count. */
export function checkUrlLength(url: URL, code: 'BAD_URL' | 'BAD_REDIRECT', subject: string): void {
  if (url.href.length - url.hash.length <= MAX_URL_LENGTH) return;
  throw new HttpError(code, `${subject} is longer than the limit of ${MAX_URL_LENGTH} characters`);
}
