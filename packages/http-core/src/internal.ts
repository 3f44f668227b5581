// For the other packages of nget, which pin this one's version. Any release may change it.

export { Callbacks } from './callbacks.js';
export { withoutCredentials } from './client.js';
export { methodAfterRedirect, redirectTarget } from './redirect.js';
export { isFtp } from './schemes.js';
export { connectionLost, startTimeout, timedOut } from './socket-errors.js';
export { Transport } from './transport.js';
export { refererFor, withoutFragment } from './urls.js';
