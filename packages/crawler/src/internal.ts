// For the other packages of nget, which pin this one's version. Any release may change it.

export { loadChooser } from './addons.js';
export { anonymousHttp } from './check/outside.js';
export { restore } from './convert/undo.js';
export { FtpWalker, type FtpWalkSettings } from './ftp/walker.js';
export { fileWithin, Mirror, type MirrorFile } from './journal/mirror.js';
export { sentBy } from './rendering/sent.js';
export { documentInfo } from './scan/document-info.js';
export { scanDocument } from './scan/scan-document.js';
export { isUnreachable, NO_RULES, parseRobots, type RobotsRules } from './scope/robots.js';
