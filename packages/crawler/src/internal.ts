// For the other packages of nget, which pin this one's version. Any release may change it.
export { documentInfo } from './document-info.js';
export { FtpWalker, type FtpWalkSettings } from './ftp/walker.js';
export { loadChooser } from './load-chooser.js';
export { scanDocument } from './scan-document.js';
