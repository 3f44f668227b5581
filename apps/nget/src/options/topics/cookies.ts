import { usageError } from '../../input-error.js';
import { option } from '../spec.js';
import { anyText, checkedText, listOf, onOff, path } from '../values.js';

function checkCookie(text: string): void {
  if (/[\x00-\x1f\x7f]/.test(text)) throw usageError('a cookie cannot hold a control character');
}

export const cookieOptions = {
  /**
   * A cookie file of any format. A JSON file is written back, and created if missing; Netscape text is only
   * read. `'true'` keeps cookies in memory, which is the default.
   */
  loadCookies: option(path('FILE'), {
    summary: 'Load cookies from a cookies.txt or a JSON file',
    details:
      'It may also be a HAR file, an LWP file or the table from the developer tools, which are only read. A JSON jar or list is written back in its own format, and a missing file becomes a JSON jar. "true" keeps cookies in memory, as is the default. Limits: 256 MiB, and 65,536 characters a line of text.',
  }),
  /** `firefox`, `chrome`, `chromium`, `edge` or `brave`, and after a colon the name or folder of a profile. */
  cookiesFromBrowser: option(anyText('BROWSER[:PROFILE]'), {
    summary: 'Use the cookies of firefox, chrome, chromium, edge or brave',
    details: 'PROFILE is a name or a folder. The browser may be open, and nothing in its profile is changed.',
  }),
  /** Load only the cookies of these domains. A file with a bare `Cookie` header is for these hosts. */
  cookiesFor: option(listOf(anyText('DOMAINS'), ','), {
    summary: 'Load only the cookies of these domains',
    details:
      'It applies to a browser and to files. A file that holds a bare Cookie header is sent to these hosts.',
  }),
  /** Save cookies here at the end, as Wget does: as Netscape text, or as a JSON jar for a `.json` name. */
  saveCookies: option(path('FILE'), {
    summary: 'Save cookies to this file at the end, also on Ctrl-C',
    details: 'It is Netscape text that Wget and curl load, or a JSON jar if the name ends in .json.',
  }),
  /** Let `saveCookies` save cookies that have no expiry. */
  keepSessionCookies: option(onOff, { summary: 'Let --save-cookies save session cookies too' }),
  /** Neither store nor send cookies, and touch no cookie file. */
  noCookies: option(onOff, {
    summary: 'Use no cookies',
    details: 'This wins over the other cookie options. A Cookie given by --header is still sent.',
  }),
  /** Each is `name=value; ...` for the origins of `url`, or else a cookie file that is only read. */
  cookie: option(listOf(checkedText('DATA|FILE', checkCookie)), {
    short: ['-b'],
    summary: 'Send NAME=VALUE, or the cookies of a file, as curl does',
    details: 'NAME=VALUE goes only to the origins of the URLs that you give. A file is only read.',
  }),
  /** Save all cookies here at the end, as curl does: with session cookies and `#HttpOnly_` marks. */
  cookieJar: option(path('FILE'), {
    summary: 'Save all cookies to this file, as curl does',
    details: 'Unlike --save-cookies, it always keeps session cookies, and marks HttpOnly ones.',
  }),
};
