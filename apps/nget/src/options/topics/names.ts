import { option } from '../spec.js';
import { listOf, oneOf, onOff, path } from '../values.js';

const restriction = oneOf('MODE', ['unix', 'windows', 'ascii', 'nocontrol', 'lowercase', 'uppercase']);

export const nameOptions = {
  /** The file name for a URL that ends in `/`. Default `index.html`. */
  defaultPage: option(path('NAME'), { default: 'index.html', summary: 'Name for a URL that ends in /' }),
  /** Prefer the name in the Content-Disposition header. */
  contentDisposition: option(onOff, {
    summary: 'Use the name that the server offers in Content-Disposition',
  }),
  /** Name a file after the URL that redirects end at. */
  trustServerNames: option(onOff, { summary: 'Name the file after the URL that redirects end at' }),
  /** Leave a URL's query out of its file name. */
  noQuerystring: option(onOff, { short: ['-nQ'], summary: "Leave the URL's query out of the name" }),
  /** Which characters are escaped in file names, and their case. */
  restrictFileNames: option(listOf(restriction, ','), {
    summary: 'Choose the characters that names may hold',
    details:
      'unix and windows escape what those systems forbid, ascii escapes all beyond ASCII, nocontrol ' +
      'keeps control characters, and the last two set the case. Join modes with commas.',
  }),
  /** The path of a module that exports `change_filename(name)`. */
  plugins: option(path('FILE'), {
    summary: 'Rename files with a JavaScript module',
    details:
      'It exports change_filename(name), which returns another name, or nothing to keep that one. ' +
      '--no-clobber and --continue look at the result.',
  }),
  /** Mirror the host and path of each URL as folders, as a crawl does. */
  forceDirectories: option(onOff, { summary: "Save in folders that mirror each URL's host and path" }),
};
