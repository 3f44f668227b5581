// For the other packages of nget, which pin this one's version. Any release may change it.
export { escapesToUtf8 } from './iri.js';
