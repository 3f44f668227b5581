import { createRequire } from 'node:module';

// Both dist/ and bundle/ sit right under the manifest.
export const VERSION: string = createRequire(import.meta.url)('../package.json').version;
