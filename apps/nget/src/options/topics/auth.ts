import { parseHost } from '../../input/host.js';
import { option } from '../spec.js';
import { anyText, listOf, onOff, path } from '../values.js';

export const authOptions = {
  /** The user for Basic, Digest and NTLM authentication. Without `password`, it may be `name:password`. */
  user: option(anyText('NAME'), {
    summary: 'Log in as this user, by Basic, Digest or NTLM',
    details: 'NAME:PASSWORD gives both. Credentials in a URL win over these, and these over .netrc.',
  }),
  /** The password of `user`. */
  password: option(anyText('TEXT'), {
    summary: 'The password of --user',
    details: 'Other users of the machine can see a command line; .netrc and --ask-password are safer.',
  }),
  /** The user for HTTP alone. Wins over `user`. */
  httpUser: option(anyText('NAME'), { summary: 'The user for HTTP, in place of --user' }),
  /** The password for HTTP alone. Wins over `password`. */
  httpPassword: option(anyText('TEXT'), {
    aliases: ['--http-passwd'],
    summary: 'The password for HTTP, in place of --password',
  }),
  /** A program that is given a prompt and prints the user, then the password. Empty: `$WGET_ASKPASS` or `$SSH_ASKPASS`. */
  useAskpass: option(anyText('PROGRAM'), {
    summary: 'Get the user and the password from this program',
    details:
      'It is run without a shell, with a prompt as its argument. An empty name means WGET_ASKPASS or SSH_ASKPASS.',
  }),
  /** Read the password from the terminal, or else from the first line of standard input. */
  askPassword: option(onOff, {
    summary: 'Ask for the password',
    details: 'Without a terminal, it is the first line of standard input.',
    conflicts: [{ with: ['password'], message: 'give either --password or --ask-password' }],
  }),
  /** Send Basic credentials with the first request, without waiting for a challenge. */
  authNoChallenge: option(onOff, { summary: 'Send Basic credentials without waiting to be asked' }),
  /** Further hosts that get the login and the typed `Authorization` and `Cookie` headers. */
  sendLoginTo: option(listOf({ placeholder: 'HOST', parse: parseHost }, ','), {
    summary: 'Trust this host too with the login and typed cookies',
    details:
      'It gets the password and the Authorization and Cookie headers when a redirect or a link leads there, but ' +
      'never from https down to http. A name without a port stands for every port. Join hosts with commas.',
  }),
  /** The file of logins by host. Default: `$NETRC`, or `.netrc` in the home folder. */
  netrcFile: option(path('FILE'), { summary: 'Read logins from this file instead of ~/.netrc' }),
  /** Read no `.netrc`. */
  noNetrc: option(onOff, { summary: 'Read no .netrc' }),
};
