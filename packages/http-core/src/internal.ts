// For the other packages of nget, which pin this one's version. Any release may change it.

export { decodeStored } from './codings/stored.js';
export { connectionLost, startTimeout, timedOut } from './connection/socket-errors.js';
export { clearingWay, clearWayAcrossThreads, closeIdle, idleHolders } from './connection/standstill.js';
export { Transport } from './connection/transport.js';
export { cookies } from './layers/cookies.js';
export { hsts } from './layers/hsts.js';
export { methodAfterRedirect, redirects, redirectTarget } from './layers/redirects.js';
export { type Hop, type Layer, travel } from './layers/travel.js';
export { parseHttpDate } from './message/date.js';
export { statedDigest } from './message/digest-headers.js';
export { abortListeners } from './signals/aborts.js';
export { Callbacks } from './signals/callbacks.js';
export { now } from './signals/clock.js';
export { ONE_LANE } from './source.js';
export { refererFor, withoutCredentials, withoutFragment } from './urls/parts.js';
export { isFtp } from './urls/schemes.js';
export { exactUrl, readUrl, spelled, spellLike, standardSpelling } from './urls/spelling.js';
