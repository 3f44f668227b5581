import { option } from '../spec.js';
import { anyText, duration, onOff } from '../values.js';
import { isHead } from './crawl.js';

export const renderOptions = {
  /** Run each page's scripts in an installed Chromium, Chrome or Edge, and fetch what they ask for and link to. */
  render: option(onOff, {
    summary: 'Run scripts in a browser; get what they load',
    details:
      'It needs Chromium, Chrome or Edge, and implies -p. -mc sets the number of tabs. --browse shows the copy, and --single-file saves pages as the browser built them.',
    common: true,
    conflicts: [
      {
        with: ['saveHeaders', 'startPos', 'cluster', 'deleteAfter', 'inputMetalink', 'metalinkOverHttp'],
        message:
          '--render gives a browser on this machine the files as they were served, and does not go with %s',
      },
      { when: isHead, message: '--render reads pages, which HEAD does not fetch' },
    ],
  }),
  /** The browser for `render`: a path, or a name on PATH. */
  renderBrowser: option(anyText('PROGRAM'), {
    summary: 'Render with this browser: a path, or a name on PATH',
    details: 'By default it is the first of Chromium, Chrome and Edge that is installed.',
  }),
  /** Seconds that a page may take to become quiet. Default 30. */
  renderTimeout: option(duration, {
    default: 30,
    summary: 'Time allowed for a page to become quiet',
    details:
      'It is then taken as it is. The time that it waits for its files does not count. 0 means no limit.',
  }),
  /** Let the scripts of pages send other requests than GET and HEAD. */
  renderAnyMethod: option(onOff, {
    summary: 'Let scripts send POST and other methods, within the scope',
    details: 'They may then change things on the server, with your login. The answers are not saved.',
    conflicts: [{ unless: ['render'], message: '--render-any-method is a setting of --render: add that' }],
  }),
  /** Keep pages in the browser's sandbox. Default true, except as root. */
  renderSandbox: option(onOff, {
    summary: "Keep pages in the browser's sandbox",
    details: 'It is on, except as root. --no-render-sandbox is for containers in which it cannot start.',
  }),
};
