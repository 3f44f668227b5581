import { runPnpm } from './workspace.js';

process.exitCode = runPnpm(process.argv.slice(2), 'inherit');
