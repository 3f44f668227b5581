export { bodyOfBytes, bodyOfFile, bodyOfTemplate } from './bodies.js';
export { BodyError } from './errors.js';
export type { Body, BodyOptions } from './types.js';
