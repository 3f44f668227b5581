// Writes a tarball of every package, every app and the root: pack-all.js FOLDER
import { resolve } from 'node:path';
import { packInto } from './tarballs.js';

const [folder, ...rest] = process.argv.slice(2);
try {
  if (!folder || folder.startsWith('-') || rest.length > 0)
    throw new Error('name one folder, as in "npm run pack:all -- packs"');
  // npm runs scripts in the project's folder, and records where the caller stood.
  for (const { path } of packInto(resolve(process.env.INIT_CWD ?? '.', folder))) console.log(path);
} catch (error) {
  console.error(`pack:all: ${/** @type {Error} */ (error).message}.`);
  process.exitCode = 1;
}
