export { type Coordinator, type CoordinatorSettings, coordinate } from './coordinator.js';
export type { WorkerHooks, WorkerSettings } from './fetcher.js';
export { work } from './worker.js';
