export { formatCookies, parseCookies, readCookies, updateCookies } from './convert.js';
export { decodeBytes, encodeBytes } from './encoding.js';
export { faultOf, isExpired } from './fields.js';
export type { ReadOptions } from './types.js';
export { type Cookie, type CookieFile, CookieFileError, type WriteOptions } from './types.js';
export { writeCookieFile } from './write-file.js';
