import { option, type ValueType } from '../spec.js';
import { anyText, path } from '../values.js';

const formData: ValueType<string> = {
  ...anyText('DATA'),
  merge: (earlier: string, later: string): string => `${earlier}&${later}`,
};

const NO_METHOD = { unless: ['method'], message: '--body-data and --body-file need --method' };

export const bodyOptions = {
  /**
   * The request body, form-encoded by default. Tokens: `{{+ text}}` and `{{- text}}` URL-encode and decode,
   * `{{btoa text}}` and `{{atob text}}` do so for Base64, and `{{@ path | mime}}` uploads a file.
   */
  postData: option(formData, {
    short: ['-d'],
    aliases: ['--data', '--form'],
    summary: 'Send a form: "a=1&file={{@ photo.jpg}}"',
    details:
      '{{+ text}} and {{- text}} URL-encode and decode; {{btoa text}} and {{atob text}} do so for Base64. ' +
      '{{@ path}}, {{@ path | mime}} and, for standard input, {{@ - filename | mime}} upload a file and ' +
      'make the form multipart. Several are joined by &.',
    common: true,
    conflicts: [
      {
        when: (o) => /^@[^=&]+$/.test(String(o.postData)),
        drop: [],
        message: '-d sends @NAME as text; --post-file NAME sends the file',
      },
    ],
  }),
  /** A file to send as the body, as `application/octet-stream` by default. `-` is standard input. */
  postFile: option(path('FILE'), {
    summary: 'Send a file as the body; - is standard input',
    details: 'Its type is application/octet-stream unless a header says otherwise. --post-data wins over it.',
  }),
  /** The request body as it stands, without tokens. It needs `method`. */
  bodyData: option(anyText('DATA'), {
    summary: 'Send this text as it stands, with --method',
    conflicts: [{ with: ['bodyFile'], message: 'give either --body-data or --body-file' }, NO_METHOD],
  }),
  /** A file to send as the body. It needs `method`. */
  bodyFile: option(path('FILE'), {
    summary: 'Send this file as a form, with --method',
    conflicts: [{ ...NO_METHOD, unless: ['method', 'bodyData'] }],
  }),
};
