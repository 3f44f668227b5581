export const CURL_POINTER = 'a line written for curl needs --compat=curl';

/** What does the work of curl's long options that nget lacks. */
export const CURL_COUNTERPARTS: ReadonlyMap<string, string> = new Map([
  ['--compressed', 'compression is on unless --compression none is given'],
  ['--continue-at', '-c resumes a download'],
  ['--create-dirs', 'missing folders are always made'],
  ['--data-binary', '--body-data and --body-file send a body as it is'],
  ['--data-raw', '--body-data sends a body as it is'],
  ['--max-time', '--timeout limits how long a connection may stall'],
  ['--remote-header-name', '--content-disposition takes the name that the server offers'],
  ['--remote-name', 'a file is named after its URL unless -O is given'],
  ['--upload-file', '-X PUT --body-file FILE uploads a file'],
]);

/** Further flags that nget lacks, and by which a line is plainly curl's. */
export const CURL_ONLY: RegExp =
  /^(-[#CGJ]|--(proto(-redir)?|tlsv1\.\d|resolve|retry(-delay|-max-time|-all-errors)?|show-error|write-out|data-urlencode|dump-header|globoff|progress-bar|output-dir|fail-with-body))$/;

interface Given {
  url?: readonly string[];
  forceHtml?: readonly string[];
  outputDocument?: string;
  serverResponse?: boolean;
  fail?: boolean;
  location?: boolean;
  recursive?: boolean;
  mirror?: boolean;
  pageRequisites?: boolean;
  adjustExtension?: boolean;
}

/** What nget does with a line that is plainly curl's, where that is not what curl does. No value is quoted. */
export function curlHabit(args: readonly string[], given: Given): string | undefined {
  const { url = [], outputDocument: output, serverResponse, forceHtml } = given;
  const has = (pattern: RegExp): boolean => args.some((argument) => pattern.test(argument));
  const isLogin = (text: string): boolean => /^[^/:[]+:(?!\/\/|\d+\/)/.test(text);
  if (url.length > 1 && url.some(isLogin) && has(/^-[fsSLk]*u/)) return '-u takes a URL here, not a login';
  if (/^[JLfsSk#]{1,5}$/.test(output ?? '') && has(/^-[fsSLk]*O[JLfsSk#]+$/))
    return '-O takes a file name here, so the letters after it name the file';
  const readsHtml = given.recursive || given.mirror || given.pageRequisites || given.adjustExtension;
  const field = readsHtml ? /^[\w.[\]-]+=[@<]/ : /^[\w.[\]-]+=/;
  if (forceHtml?.some((text) => field.test(text))) return '-F takes a pattern here, and posts no form';
  if (args.includes('--proto') && url.some((text) => text.startsWith('=')))
    return '--proto is short for --protocol-directories here, and limits no protocols';
  const isCurls = given.fail || given.location;
  if (serverResponse && (isCurls || has(/^-[fLk]*(sS|Ss)/))) return '-S prints the response headers here';
  if (isCurls && output === undefined && has(/^-(?=..)[fLk]*s[fLk]*$/))
    return 'the body is saved to a file here, not printed';
  return undefined;
}
