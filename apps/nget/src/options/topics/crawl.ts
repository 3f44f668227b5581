import { parseUrl } from '@nget/jobs/internal';
import { InputError, usageError } from '../../input-error.js';
import { type Conflict, option, type Values } from '../spec.js';
import { checkedText, countOrUnlimited, integer, listOf, onOff, pattern } from '../values.js';

const webUrl = checkedText('URL', (text: string): void => {
  const url = parseUrl(text);
  if (url instanceof InputError) throw usageError(url.message);
});

/** The options that make a run read the links of what it fetches. */
export const CRAWL_KEYS = ['recursive', 'pageRequisites', 'convertLinks', 'convertFileOnly'] as const;
export const A_CRAWL = 'a crawl (-r, -m, -p, -k, --spider or --check-links)';

export const isHead = ({ method }: Values): boolean => /^HEAD$/i.test(String(method));

function notSingleFile(reason: string, keys: string, unless?: string[]): Conflict {
  return { with: keys.split(' '), unless, message: `--single-file does not go with %s: ${reason}` };
}

export const crawlOptions = {
  // Before `mirror`, since what switches imply is filled in from top to bottom.
  /** `mirror`, `serverResponse` and `dryRun` together. */
  spider: option(onOff, {
    implies: { mirror: true, serverResponse: true, dryRun: true },
    summary: "Check a site's links and save nothing",
    details: 'The same as --mirror --server-response --dry-run.',
  }),
  /** Copy a site for use offline: `recursive` at any depth, `trustServerNames`, `adjustExtension`, `convertLinks`. */
  mirror: option(onOff, {
    short: ['-m'],
    implies: { recursive: true, level: 0, trustServerNames: true, adjustExtension: true, convertLinks: true },
    summary: 'Copy a site for use offline',
    details: 'The same as -r -l 0 --trust-server-names -E -k.',
    common: true,
  }),
  /** Follow links, by default on the hosts of the start URLs. */
  recursive: option(onOff, {
    short: ['-r'],
    summary: 'Follow links',
    details: 'Files go in folders that mirror their URLs. Without -k, saved links become absolute URLs.',
  }),
  /** How many links away from a start URL a page may be. 0 means no limit. Default 5. */
  level: option(countOrUnlimited, {
    short: ['-l'],
    default: 5,
    summary: 'With -r, go at most N links away from a start URL',
    details: '0 or inf means no limit.',
  }),
  /** Also fetch what a page embeds. Without `recursive` it implies `convertLinks`. */
  pageRequisites: option(onOff, {
    short: ['-p'],
    summary: 'Also fetch what a page embeds',
    details:
      'Images, styles and scripts are then exempt from --level and --no-parent. Without -r it implies -k.',
    common: true,
  }),
  /** Save each page as one HTML file that holds its images, styles, fonts, scripts and frames. */
  singleFile: option(onOff, {
    implies: { compression: 'auto' },
    summary: 'Save a page and all it embeds as one file',
    details:
      'With -r or -m, every page is. Links to other pages become absolute, or under -k or -m lead to the saved ones. What is not HTML is saved as it is.',
    common: true,
    conflicts: [
      notSingleFile('that saves no page', 'checkLinks spider'),
      notSingleFile('it takes only http and https URLs', 'followFtp'),
      notSingleFile('without -r or -m it saves single pages', 'pageRequisites convertLinks continue', [
        'recursive',
        'mirror',
      ]),
      notSingleFile(
        "the saved page is not the server's file",
        'convertFileOnly backupConverted timestamping startPos checksum saveHeaders chunkSize inputMetalink metalinkOverHttp',
      ),
      notSingleFile('a page is put together on one machine', 'cluster'),
      { when: isHead, message: '--single-file reads pages, which HEAD does not fetch' },
    ],
  }),
  /** Lead links to the saved files, and the others to their absolute URLs. */
  convertLinks: option(onOff, {
    short: ['-k'],
    summary: 'Lead links to the saved files',
    details: 'A link to anything that was not saved becomes an absolute URL.',
  }),
  /** End each name with the extension of its Content-Type. */
  adjustExtension: option(onOff, {
    short: ['-E'],
    aliases: ['--html-extension'],
    summary: 'End the names of pages, styles, scripts, images and fonts with their true extension',
    details: 'The name then comes from the response, so --no-clobber makes a request before it skips.',
  }),
  /** URLs that match are HTML whatever their Content-Type. */
  forceHtml: option(listOf(pattern), {
    short: ['-F'],
    summary: 'Take URLs that match as HTML, whatever their type',
    details: 'A crawl reads their links, and -E names them .html. Case is ignored.',
  }),
  /** The URL that relative links in the start pages are resolved against. */
  base: option(webUrl, {
    short: ['-B'],
    summary: 'Resolve the relative links of the input file, or of the start pages, against URL',
  }),
  /** Save all files of a crawl in one folder. */
  noDirectories: option(onOff, { short: ['-nd'], summary: 'Save all files of a crawl in one folder' }),
  /** Leave out the folder named for the host. */
  noHostDirectories: option(onOff, { short: ['-nH'], summary: 'In a crawl, make no folder for the host' }),
  /** Start each path with a folder named for the scheme. */
  protocolDirectories: option(onOff, { summary: 'In a crawl, start each path with http/ or https/' }),
  /** How many leading folders of each URL's path are left out. */
  cutDirs: option(integer(0), { summary: "In a crawl, leave out the first N folders of each URL's path" }),
  /** Change only the last segment of the links to saved files. */
  convertFileOnly: option(onOff, { summary: 'Change only the last segment of links to saved files' }),
  /** Keep each converted file as it came, as `NAME.orig`. */
  backupConverted: option(onOff, {
    short: ['-K'],
    summary: 'Keep each converted file as it came, as NAME.orig',
  }),
  /** End HTML comments as SGML does. */
  strictComments: option(onOff, { summary: 'End HTML comments as SGML does, not as browsers do' }),
};
