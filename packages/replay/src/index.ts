export { ReplayError } from './errors.js';
export { type Replay, replay } from './replay.js';
export type { ReplayEvent, ReplayHooks, ReplaySettings } from './types.js';
