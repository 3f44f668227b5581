import { exactUrl, isFtp, readUrl, withoutFragment } from '@nget/http-core/internal';
import { InputError } from '@nget/stores/internal';

const SHOWN_LENGTH = 200;
const PLAIN = /^https?:\/\/[!-~]+$/;
/** A colon that starts a port, as in `localhost:8000/`, does not end a scheme. */
const SCHEME = /^[a-z][a-z\d+.-]*:(?!\d+(?:[/?#]|$))/i;

export function badUrl(text: string, reason: string): InputError {
  // The text did not parse, so anything before an @ may be a password.
  // So may all after the colon of NAME:PASSWORD, which curl's -u takes where ours takes a URL.
  const isLogin = /^[^/:[]+:(?!\/\/)/.test(text) && !/^[a-z]:[\\/]/i.test(text);
  const safe = isLogin ? text.replace(/:.*/s, ':***') : text.replace(/^([a-z]+:\/\/)?.*@/is, '$1***@');
  const shown = safe.length > SHOWN_LENGTH ? `${safe.slice(0, SHOWN_LENGTH)}...` : safe;
  return new InputError('BAD_URL', `"${shown}" is not a URL: ${reason}`);
}

/** Reads a URL as people type it: one without a scheme gets `http://`. */
export function parseUrl(typed: string): URL | InputError {
  const plain = PLAIN.test(typed) && readUrl(typed);
  if (plain) return plain;
  const text = typed.trim();
  if (text === '') return badUrl(text, 'it is empty');
  // The URL parser would drop some of these without a word, and another file would be fetched.
  if (/[\x00-\x1f\x7f]/.test(text)) return badUrl(text, 'it holds a control character');
  if (/^(?:[.~\\]|\/(?!\/[^/])|[a-z]:[\\/](?!\/))/i.test(text)) {
    return badUrl(text, 'it looks like a local path (a list of URLs is read with -i)');
  }
  const scheme = SCHEME.exec(text)?.[0];
  if (scheme && !text.startsWith('//', scheme.length)) {
    return badUrl(text, 'it must start with a host name, or with a scheme such as https://');
  }
  try {
    // RFC 1738 lets an FTP URL end in a transfer type, which is not part of the name.
    if (/^ftps?:/i.test(text)) return exactUrl(text.replace(/;type=[aid]$/i, ''));
    return exactUrl(scheme ? text : `http://${text}`);
  } catch {
    return badUrl(text, 'its host or port is not valid');
  }
}

/** For input that may be a path or a URL. Undefined for a path. */
export function remoteUrl(path: string): URL | InputError | undefined {
  return /^(https?|ftps?):\/\//i.test(path) ? parseUrl(path) : undefined;
}

export function isFtpPattern(url: URL): boolean {
  return (
    isFtp(url) && url.pathname !== '' && /[*?]|\[.+\]/.test(/[^/]*$/.exec(withoutFragment(url))?.[0] ?? '')
  );
}
