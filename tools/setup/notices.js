// The licences of what a bundle holds, which bundling would otherwise drop.
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './workspace.js';

const PACKAGE_FOLDER = /^.*[\\/]node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/;
const NOTICE_FILE = /^(licen[cs]e|copying|notice)/i;

/**
 * @param {string} folder
 * @returns {string | undefined} the part of its README from the licence's heading on
 */
function readmeNotice(folder) {
  const readme = readdirSync(folder).find((file) => /^readme/i.test(file));
  return readme && /^#+ Licen[cs]e.*/ims.exec(readFileSync(join(folder, readme), 'utf8'))?.[0].trim();
}

/**
 * @param {string} folder
 * @returns {string}
 */
function noticeOf(folder) {
  const { name, version, license, author } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const files = readdirSync(folder)
    .filter((file) => NOTICE_FILE.test(file))
    .map((file) => join(folder, file));
  // What a package leaves out: its own licence, or that of a work which it embeds.
  const added = join(root, 'tools/setup/notices', `${name.replace('/', '+')}.txt`);
  if (existsSync(added)) files.push(added);
  const texts = files.map((file) => readFileSync(file, 'utf8').trim());
  if (texts.length === 0)
    texts.push(
      readmeNotice(folder) ?? `By ${author?.name ?? author ?? 'its authors'}. It ships no licence text.`,
    );
  return [`${name} ${version} (${license})`, ...texts].join('\n\n');
}

/**
 * @param {string} folder
 * @param {...import('rolldown').RolldownOutput} bundles
 * @returns {void}
 */
export function writeNotices(folder, ...bundles) {
  const output = bundles.flatMap((bundled) => bundled.output);
  const modules = output.flatMap((chunk) => (chunk.type === 'chunk' ? chunk.moduleIds : []));
  const sources = new Set(modules.flatMap((id) => PACKAGE_FOLDER.exec(id)?.[0] ?? []));
  const parts = [
    'The files in this folder include the following works.',
    ...[...sources].map(noticeOf).sort(),
  ];
  writeFileSync(join(folder, 'THIRD-PARTY-NOTICES.txt'), `${parts.join(`\n\n${'='.repeat(80)}\n`)}\n`);
}
