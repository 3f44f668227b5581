import { createRequire } from 'node:module';
import { ensureBuilt } from './ensure.js';

ensureBuilt();
// npm runs scripts in the project's folder, and records where the caller stood.
process.chdir(process.env.INIT_CWD ?? process.cwd());
createRequire(import.meta.url)('../../apps/nget/bin/nget.js');
