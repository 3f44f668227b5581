export { nameFromDisposition } from './disposition.js';
export { withExtension } from './extension.js';
export { fitName } from './fit.js';
export { safeName } from './safe-name.js';
export type { FolderRules, NameRules, Restriction } from './types.js';
export { foldersFromUrl } from './url-folders.js';
export { nameFromUrl } from './url-name.js';
export { hasWildcards, wildcardMatcher } from './wildcard.js';
