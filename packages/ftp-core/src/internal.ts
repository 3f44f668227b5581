// For the other packages of nget, which pin this one's version. Any release may change it.
export { FTP_ABILITIES } from './abilities.js';
