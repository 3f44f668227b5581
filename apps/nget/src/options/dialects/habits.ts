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
