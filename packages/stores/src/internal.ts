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
export { type Chunks, decodeLines, decodeText, guessNotice, type Line } from './text.js';
