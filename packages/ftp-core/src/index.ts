export { FtpClient } from './client.js';
export type { FtpResponse, FtpSettings, Listing, ListingEntry } from './types.js';
