export type { Options } from './options/table.js';
