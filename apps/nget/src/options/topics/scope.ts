import { parseHost } from '../../input/host.js';
import { option, type ValueType } from '../spec.js';
import { anyText, listOf, oneOf, onOff, path, pattern } from '../values.js';

const hosts: ValueType<string[]> = listOf({ placeholder: 'HOST', parse: parseHost }, ',');
const folders: ValueType<string[]> = listOf(path('DIR'), ',');

const names: ValueType<string[]> = listOf(anyText('PATTERN'), ',');
const tags: ValueType<string[]> = listOf(
  { placeholder: 'TAG', parse: (text: string): string => text.toLowerCase() },
  ',',
);

export const scopeOptions = {
  /** Stay within the folders of the start URLs. */
  noParent: option(onOff, {
    short: ['-np'],
    summary: 'Stay within the folder of the start URL',
    details: 'It applies to the start hosts only.',
    common: true,
  }),
  /** Follow only links into these folders of the start hosts, or those that another option accepts. */
  includeDirectory: option(folders, {
    short: ['-iD'],
    aliases: ['--include', '--include-directories'],
    summary: 'Follow only links into this folder of a start host',
    details: 'What --accept-regex or --include-host names is followed too. Join folders with commas.',
  }),
  /** Follow no link into these folders of the start hosts. */
  excludeDirectory: option(folders, {
    short: ['-xD'],
    aliases: ['--exclude', '--exclude-directories'],
    summary: 'Follow no link into this folder of a start host',
    details: 'Whole names match: /doc does not cover /docs. Join folders with commas.',
  }),
  /** Follow links to all hosts of a start URL's registrable domain. */
  spanSubdomains: option(onOff, {
    short: ['-sD'],
    summary: "Follow links to the other hosts of a start URL's domain",
    details: 'The public suffix list says where a domain starts, so a.co.uk and b.co.uk are strangers.',
  }),
  /** Follow links to any host, unless `includeHost` is given. */
  spanHosts: option(onOff, {
    short: ['-sH'],
    summary: 'Follow links to any host, unless --include-host is given',
  }),
  /** Fetch what a page embeds from any host. Implies `pageRequisites`. */
  spanRequisites: option(onOff, {
    implies: { pageRequisites: true },
    summary: 'Fetch what a page embeds from any host, without crawling that host',
    details: 'Implies -p.',
  }),
  /** Also follow links to these hosts. A name without a port stands for every port. */
  includeHost: option(hosts, {
    short: ['-iH', '-D'],
    aliases: ['--domains'],
    summary: 'Also follow links to this host',
    details: 'A name without a port stands for every port. Join hosts with commas.',
  }),
  /** Follow no link to these hosts. */
  excludeHost: option(hosts, {
    short: ['-xH'],
    aliases: ['--exclude-domains'],
    summary: 'Follow no link to this host',
    details: 'Join hosts with commas.',
  }),
  /** Follow only URLs that match, or those that another option accepts. Case is ignored. */
  acceptRegex: option(listOf(pattern), {
    summary: 'Follow only URLs that match',
    details:
      'It is a JavaScript expression, tried on the whole URL, and case is ignored. What ' +
      '--include-directory or --include-host names is followed too.',
  }),
  /** Follow no URL that matches. Case is ignored. */
  rejectRegex: option(listOf(pattern), {
    summary: 'Follow no URL that matches',
    details: 'Case is ignored.',
  }),
  /** Follow links that seem to log out, although a login is in use. */
  followLogout: option(onOff, {
    summary: 'Follow links that seem to log out, although a login is in use',
    details: "Wget's dialect does so unless --no-follow-logout is given.",
  }),
  /** Follow links whose URLs seem to grow without end. */
  enterTraps: option(onOff, { summary: 'Follow links whose URLs seem to grow without end' }),
  /** Ignore robots.txt and the robots meta tag. */
  noRobots: option(onOff, { summary: 'Ignore robots.txt and the robots meta tag' }),
  /** Save only files whose names have one of these suffixes or match one of these wildcard patterns. */
  accept: option(names, {
    summary: 'Save only files with these suffixes or patterns, as in jpg,*.p?g',
    details: 'Other pages are still read for their links.',
  }),
  /** Save no file whose name has one of these suffixes or matches one of these wildcard patterns. */
  reject: option(names, { short: ['-R'], summary: 'Save no file with these suffixes or patterns' }),
  /** Match the patterns of names and folders in any case. */
  ignoreCase: option(onOff, { summary: 'Match names and folders in any case' }),
  /** No effect: the classes of POSIX and the escapes of PCRE both work. */
  regexType: option(oneOf('TYPE', ['posix', 'pcre']), {
    summary: 'No effect: the classes of POSIX and the escapes of PCRE both work',
  }),
  /** Follow only links that are written without a host or a leading slash. */
  relative: option(onOff, { summary: 'Follow only links written without a host or a leading slash' }),
  /** Follow only links to https. */
  httpsOnly: option(onOff, { summary: 'Follow only links to https' }),
  /** Follow only the links of these elements. */
  followTags: option(tags, { summary: 'Follow only the links of these elements' }),
  /** Follow no link of these elements. */
  ignoreTags: option(tags, { summary: 'Follow no link of these elements' }),
};
