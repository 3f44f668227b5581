// The last section of each package's README, which follows from the package's dependencies.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Package, packages } from './workspace.js';

const SECTION = /\n## Installing\n.*?(?=\n## |$)/s;

/** The package, then every sibling that it cannot run without. */
export function needsOf(name: string): string[] {
  const direct = packages.find((each) => each.name === name)?.needs ?? [];
  return [name, ...[...new Set(direct.flatMap(needsOf))].sort()];
}

function installLine(name: string): string {
  const files = needsOf(name).map((each) => `../packs/nget-${each}-[0-9]*.tgz`);
  const rows = files.map((file, index) => (index % 2 === 0 && index > 0 ? `\\\n  ${file}` : file));
  return `npm install ${rows.join(' ')}`;
}

function otherRoute({ name, folder }: Package): string {
  if (/[\\/]apps[\\/][^\\/]+$/.test(folder)) return 'The `nget` package has all of this too.';
  const more = name === 'cluster' ? ', once it has also installed `bullmq` and `ioredis`' : '';
  return `A project that has the \`nget\` package can import \`nget/${name}\` instead${more}.`;
}

export function readmeOf(each: Package): string {
  const section = `
## Installing

In a clone of nget's repository, \`npm run pack:all -- FOLDER\` writes the tarballs. If that folder is \`../packs\` as seen
from your project, this line installs the package with only what it needs:

\`\`\`sh
${installLine(each.name)}
\`\`\`

From a registry that nget has been published to, the line is \`npm install @nget/${each.name}\`.
${otherRoute(each)}
The manual is in that package's \`docs\` folder.
`;
  const text = readFileSync(join(each.folder, 'README.md'), 'utf8');
  return SECTION.test(text) ? text.replace(SECTION, () => section) : text + section;
}
