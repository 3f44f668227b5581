import type { DownloadResult } from '@nget/downloader';
import type { FailureCode } from '../../exit-status.js';
import { usageError } from '../../input-error.js';
import { VERSION } from '../../version.js';
import type { OptionRow, OptionTable, Values, ValueType } from '../spec.js';
import { type CommandOptions, OPTION_TABLE, type Options } from '../table.js';
import { namesManyUrls } from '../topics/files.js';
import { anyText, listOf, pattern } from '../values.js';
import type { Dialect } from './dialect.js';

type Key = keyof CommandOptions;

const SHORT_FLAGS: Partial<Record<Key, string>> = {
  accept: '-A',
  adjustExtension: '-E',
  appendOutput: '-a',
  background: '-b',
  backupConverted: '-K',
  base: '-B',
  continue: '-c',
  convertLinks: '-k',
  debug: '-d',
  directoryPrefix: '-P',
  excludeDirectory: '-X',
  execute: '-e',
  forceDirectories: '-x',
  help: '-h',
  includeDirectory: '-I',
  includeHost: '-D',
  inet4Only: '-4',
  inet6Only: '-6',
  inputFile: '-i',
  inputHtml: '-F',
  level: '-l',
  mirror: '-m',
  noClobber: '-nc',
  noDirectories: '-nd',
  noHostDirectories: '-nH',
  noParent: '-np',
  noVerbose: '-nv',
  outputDocument: '-O',
  outputFile: '-o',
  pageRequisites: '-p',
  quiet: '-q',
  quota: '-Q',
  recursive: '-r',
  reject: '-R',
  relative: '-L',
  serverResponse: '-S',
  spanHosts: '-H',
  timeout: '-T',
  timestamping: '-N',
  tries: '-t',
  userAgent: '-U',
  version: '-V',
  wait: '-w',
};

/** The long flags that Wget lacks. */
const GUESTS = new RegExp(
  `^--(${[
    'url|input-html|output|checksum|dry-run|no-querystring|plugins|max-concurrency|threads|chunk-size|headers|request|head',
    'data|form|cookie|cookie-jar|netrc-file|insecure|cacert|cert|key|private-key-password|random-tls-fingerprint',
    'proxy-https?|proxy-ftp|http2|no-follow-redirect|no-validate-status-code|silent|json|location|fail|compat|no-robots',
    '(in|ex)clude(-directory|-host)?|span-subdomains|span-requisites|sitemaps|follow-selector|max-pages|max-per-host',
    'send-login-to',
    'cookies-from-browser|cookies-for',
    'render(-.*)?',
    'follow-logout|enter-traps|prune',
    'browse(-port)?',
    'check-links|single-file|cluster|fsync',
  ].join('|')})$`,
);

const anyMethod: ValueType<string> = {
  placeholder: 'VERB',
  parse(text: string): string {
    if (!/^[\w!#$%&'*+.^`|~-]+$/.test(text)) throw usageError(`expected one word, not "${text}"`);
    return text.toUpperCase();
  },
};

const lastPattern: ValueType<string[]> = { placeholder: 'REGEX', parse: (text) => [pattern.parse(text)] };
const domains = listOf({ placeholder: 'DOMAIN', parse: (text: string): string => text.toLowerCase() }, ',');

const CONVERTING = ['convertLinks', 'convertFileOnly'];
const WITH_METHOD = { with: ['method'], message: '--method takes its body from --body-data or --body-file' };
const toDevice = ({ outputDocument }: Values): boolean =>
  /^(-$|\/dev\/(?!shm\/))/.test(String(outputDocument));
const keepsTimestamping = ({ timestamping }: Values): boolean => timestamping !== false;

const CHANGES: Partial<Record<Key, Partial<OptionRow>>> = {
  tries: { default: 20, summary: 'Give up after N attempts', details: '0 or inf never gives up.' },
  maxRedirect: { default: 20 },
  compression: { default: 'none' },
  connectTimeout: { default: undefined },
  readTimeout: { default: 900 },
  method: { type: anyMethod },
  postData: {
    type: anyText('DATA'),
    summary: 'Send this form as it stands',
    details: undefined,
    conflicts: [{ with: ['postFile'], message: 'give either --post-data or --post-file' }, WITH_METHOD],
  },
  postFile: { details: undefined, conflicts: [{ ...WITH_METHOD, unless: ['postData'] }] },
  userAgent: { conflicts: [] },
  quiet: { conflicts: [{ when: (o) => o.noVerbose === false, message: 'give either -q or -v' }] },
  noClobber: { conflicts: [{ with: CONVERTING, drop: ['noClobber'], message: '-k wins over -nc' }] },
  inputHtml: { aliases: ['--force-html'] },
  outputDocument: {
    details: 'All bodies go there, in order. It is emptied first.',
    conflicts: [
      {
        with: CONVERTING,
        when: (o) => o.recursive || o.mirror || o.pageRequisites || namesManyUrls(o),
        message: '-k with -O takes one URL, without -r or -p',
      },
      {
        with: [...CONVERTING, 'recursive', 'mirror'],
        when: toDevice,
        message: '-k and -r go with -O only if that is a regular file',
      },
      { with: ['deleteAfter'], drop: ['deleteAfter'], message: '--delete-after does nothing with -O' },
      { with: ['timestamping'], drop: ['timestamping'], message: '-N does nothing with -O' },
    ],
  },
  serverResponse: { summary: 'Print the status line and headers of each response' },
  mirror: {
    implies: { recursive: true, level: 0, timestamping: true, noRemoveListing: true },
    summary: 'Copy a site, and keep the copy up to date',
    details: 'The same as -r -N -l inf --no-remove-listing.',
    conflicts: [
      {
        with: ['noClobber'],
        unless: [...CONVERTING, 'warcFile', 'checkLinks'],
        when: keepsTimestamping,
        message: '-m replaces old files and -nc keeps them: give one',
      },
      {
        with: ['warcFile'],
        when: keepsTimestamping,
        drop: [],
        set: { timestamping: false },
        message: '--warc-file turns off the -N of -m',
      },
    ],
  },
  spider: {
    implies: { dryRun: true },
    summary: 'Check that the URLs exist, and save nothing',
    details: undefined,
  },
  prune: {
    conflicts: [
      { when: (o) => o.prune, message: "--prune needs a journal, which Wget's dialect does not keep" },
    ],
  },
  recursive: { details: undefined },
  pageRequisites: { details: undefined },
  includeHost: { type: domains, summary: 'With -H, follow links only to these domains', details: undefined },
  excludeHost: { type: domains, summary: 'Follow no link to these domains', details: undefined },
  acceptRegex: { type: lastPattern, details: undefined },
  rejectRegex: { type: lastPattern, details: undefined },
};

function table(): OptionTable {
  const isGuest = (flag: string): boolean => GUESTS.test(flag);
  return OPTION_TABLE.filter(({ key }) => key !== 'forceHtml').map((row) => {
    const flag = SHORT_FLAGS[row.key as Key];
    return { ...row, short: flag ? [flag] : [], isGuest, ...CHANGES[row.key as Key] };
  });
}

function failureOf({ outcome, status, file, error }: DownloadResult, o: Options): FailureCode | undefined {
  if (error?.message.includes('no port for passive mode')) return 'HTTP_STATUS';
  // To run out of tries counts as a network failure, whatever was retried.
  const retried = status === 504 || o.retryOnHttpError?.includes(status ?? 0);
  if (error) return retried && error.code === 'HTTP_STATUS' ? 'TIMEOUT' : undefined;
  const overQuota = o.quota && outcome === 'skipped' && !file && status === undefined;
  return overQuota && !o.recursive && !o.pageRequisites ? 'OTHER' : undefined;
}

export const WGET: Dialect = {
  table,
  refusalCode: 'OTHER',
  userAgent: 'Wget/1.21.3',
  version: `GNU Wget 1.21.3 compatible: nget ${VERSION}\n\n+cares +digest -gpgme +https +ipv6 +iri +large-file +metalink -nls\n+ntlm -opie +psl +ssl/openssl\n`,
  configFiles: (env) => [
    env.SYSTEM_WGETRC || '/etc/wgetrc',
    env.WGETRC || (env.HOME && `${env.HOME}/.wgetrc`),
  ],
  anonymousPassword: '-wget@',
  allowsNoMatch: true,
  executesInOrder: true,
  classicCookies: true,
  hstsName: '.wget-hsts',
  badPinMatchesNothing: true,
  cookieFiles: 'only read',
  proxyVariables: /^(https?|ftps?|no)_proxy$/,
  log: 'wget',
  output: 'redirection',
  existing: 'number',
  replacesArchives: true,
  extensions: 'documents',
  defaultType: 'text/html',
  failureOf,
  tokens: false,
  repeatsHeaders: false,
  savesRemoteLists: true,
  keepsUrlBytes: true,
  metalink: { numbered: true, skipUnsafe: true, strict: true, fetchSignatures: true },
  probes: true,
  domains: 'narrow',
  regexIgnoresCase: false,
  links: { recursive: 'keep', requisites: 'keep' },
  downloader: { inPlace: {}, reuseNames: true, inOrder: true, headerLineEnd: '\r\n', skipNoContent: true },
  retry: { statuses: [504], linear: true },
  crawl: {
    robots: { agent: 'wget', save: true, lenient: true, nofollowRequisites: true },
    redateConverted: true,
    fullReferer: true,
    kinds: ['html', 'css'],
    parsing: { classic: true },
    rewriting: { classic: true, always: false },
    scope: { ignorePorts: true, strictLists: true, anyRedirect: true, followLogout: true },
  },
};
