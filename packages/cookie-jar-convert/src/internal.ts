export { domainFilter } from './domains.js';
export { attempt, checked, keyOf, readDomain, readTime, refuse } from './fields.js';
export { isObject, type JsonObject } from './json-entry.js';
export { isEditable, MissingDomainError } from './types.js';
