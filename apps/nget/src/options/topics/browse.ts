import { usageError } from '../../input-error.js';
import { option, type ValueType } from '../spec.js';
import { checkedText, listOf } from '../values.js';

const path = checkedText('PATH', (text: string): void => {
  if (text === '' || /^https?:\/\//i.test(text))
    throw usageError("expected a mirror's folder or a WARC file; make one with nget -m -P FOLDER URL");
});

const port: ValueType<number> = {
  placeholder: 'PORT',
  parse(text: string): number {
    if (!/^\d+$/.test(text) || Number(text) > 65535) throw usageError('expected a port from 0 to 65535');
    return Number(text);
  },
};

export const browseOptions = {
  /** Folders of mirrors, or WARC files, to serve on loopback until the signal aborts. The URL goes to stdout. */
  browse: option(listOf(path), {
    summary: 'Serve a mirror or WARC file as the site was',
    details:
      'It prints the URL to open, lists what is asked for but missing, and runs until Ctrl-C. ' +
      'Give it again to serve several together.',
    common: true,
  }),
  /** The port for `browse`. By default a free one. */
  browsePort: option(port, { summary: 'With --browse, listen on this port instead of a free one' }),
};
