import { accessSync, constants, statSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';

export interface BrowserSearch {
  /** A path, or a name on PATH. Default: Chromium, Chrome or Edge, wherever they are usually installed. */
  program?: string;
  cwd: string;
  env: Record<string, string | undefined>;
  platform?: NodeJS.Platform;
}

const NAMES = [
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
  'chrome',
  'microsoft-edge',
  'microsoft-edge-stable',
  'msedge',
];
const MAC_APPS = ['Chromium', 'Google Chrome', 'Microsoft Edge'];
const WINDOWS_APPS = [
  'Chromium/Application/chrome.exe',
  'Google/Chrome/Application/chrome.exe',
  'Microsoft/Edge/Application/msedge.exe',
];

function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** The installers of macOS and Windows put nothing on PATH. */
function installed({ env, platform = process.platform }: BrowserSearch): string[] {
  if (platform === 'darwin')
    return ['/', env.HOME ?? '/'].flatMap((root) =>
      MAC_APPS.map((app) => join(root, 'Applications', `${app}.app/Contents/MacOS`, app)),
    );
  const roots = platform === 'win32' ? [env.LOCALAPPDATA, env.ProgramFiles, env['ProgramFiles(x86)']] : [];
  return roots.flatMap((root) => (root ? WINDOWS_APPS.map((app) => join(root, app)) : []));
}

/** The path of a browser that is installed, if there is one. */
export function findBrowser(search: BrowserSearch): string | undefined {
  const { program, cwd, env, platform = process.platform } = search;
  const folders = (env.PATH ?? env.Path ?? '').split(delimiter).filter(Boolean);
  const endings = platform === 'win32' ? ['.exe', ''] : [''];
  const onPath = (name: string): string[] =>
    folders.flatMap((folder) => endings.map((ending) => resolve(cwd, folder, name + ending)));
  if (program === undefined) return [...NAMES.flatMap(onPath), ...installed(search)].find(isProgram);
  return (/[/\\]/.test(program) ? [resolve(cwd, program)] : onPath(program)).find(isProgram);
}
