import { readFileSync } from 'node:fs';

// Both dist/ and bundle/ sit right under the manifest.
export const VERSION: string = JSON.parse(
  readFileSync(new URL('../package.json', import.meta.url), 'utf8'),
).version;
