import { option } from '../spec.js';
import { anyText, onOff } from '../values.js';

export const ftpOptions = {
  /** The user for FTP alone. Wins over `user`. Default: anonymous. */
  ftpUser: option(anyText('NAME'), { summary: 'The user for FTP, in place of --user' }),
  /** The password for FTP alone. Wins over `password`. */
  ftpPassword: option(anyText('TEXT'), { summary: 'The password for FTP, in place of --password' }),
  /** Take `*`, `?` and `[...]` in the name of an FTP URL as they stand. */
  noGlob: option(onOff, { summary: 'Take * ? [ ] in an FTP URL as they stand' }),
  /** Save the listing of each FTP folder as `.listing`. */
  noRemoveListing: option(onOff, { summary: "Save each FTP folder's listing as .listing" }),
  /** Give files the permissions that they have on the FTP server. */
  preservePermissions: option(onOff, { summary: 'Give files the permissions that the FTP server shows' }),
  /** Fetch the files that symbolic links in a listing lead to. When false, links are made instead. Default true. */
  retrSymlinks: option(onOff, {
    default: true,
    summary: 'Fetch the files that FTP symbolic links lead to',
    details:
      '--retr-symlinks=no makes local links instead, except those that would lead out of the download.',
  }),
  /** In a crawl, follow links from pages to ftp and ftps URLs. */
  followFtp: option(onOff, { summary: 'Follow links from pages to FTP URLs' }),
  /** Use active mode, in which the server opens the data connections. */
  noPassiveFtp: option(onOff, { summary: 'Let the FTP server open the data connections' }),
  /** For ftps URLs, speak TLS from the first byte. The default port is then 990. */
  ftpsImplicit: option(onOff, { summary: 'Speak TLS from the start to ftps URLs, by default on port 990' }),
  /** Make a full TLS handshake on each data connection. */
  noFtpsResumeSsl: option(onOff, { summary: 'Start a new TLS session on each FTPS data connection' }),
  /** Encrypt the login and the commands, but not the files. */
  ftpsClearDataConnection: option(onOff, {
    summary: 'Encrypt the FTPS login and commands, but not the files',
  }),
  /** Go on without TLS if the server of an ftps URL has none. */
  ftpsFallbackToFtp: option(onOff, {
    summary: 'Use plain FTP if the server has no TLS',
    details: 'The password then travels in the clear.',
  }),
};
