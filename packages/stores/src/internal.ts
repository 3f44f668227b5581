export { askLogin } from './askpass.js';
export { InputError, locatingErrors, messageOf, usageError } from './errors.js';
export { checkHeaderValue, parseHeader } from './headers/checks.js';
export { headersOfObject, readHeaderFile } from './headers/file.js';
export { askPassword } from './password.js';
export { loadRenamer } from './plugins.js';
export {
  readBytes,
  readFailure,
  readSource,
  readText,
  reasonOf,
  sourceName,
  writeFailure,
} from './source.js';
export { type Charset, type Chunks, decodeLines, decodeText, guessNotice, type Line } from './text.js';
export { originMarker } from './xattr.js';
