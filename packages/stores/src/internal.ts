export { InputError, messageOf, usageError } from './errors.js';
export {
  readBytes,
  readFailure,
  readSource,
  readText,
  reasonOf,
  sourceName,
  writeFailure,
} from './source.js';
export { decodeLines, decodeText, guessNotice } from './text.js';
