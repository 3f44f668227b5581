import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root: string = fileURLToPath(new URL('../../..', import.meta.url));

export interface Package {
  /** Without its scope. */
  name: string;
  folder: string;
  isLibrary: boolean;
  /** The siblings that it declares, without their scope. */
  siblings: string[];
  /** Those of them that are not optional. */
  needs: string[];
}

export const packages: Package[] = ['packages', 'apps']
  .flatMap((group) => readdirSync(join(root, group)).map((name) => join(root, group, name)))
  .filter((folder) => existsSync(join(folder, 'package.json')))
  .map((folder) => {
    const { name, exports, dependencies, peerDependencies } = JSON.parse(
      readFileSync(join(folder, 'package.json'), 'utf8'),
    );
    const siblings = Object.keys({ ...dependencies, ...peerDependencies }).filter((each) =>
      each.startsWith('@nget/'),
    );
    const unscoped = (each: string): string => each.slice('@nget/'.length);
    return {
      name: unscoped(name),
      folder,
      isLibrary: exports !== undefined,
      siblings: siblings.map(unscoped),
      needs: siblings.filter((each) => dependencies?.[each]).map(unscoped),
    };
  });
