export { nameFromDisposition } from './disposition.js';
export { fitName } from './fit.js';
export { safeName } from './safe-name.js';
export type { NameRules, Restriction } from './types.js';
export { nameFromUrl } from './url-name.js';
