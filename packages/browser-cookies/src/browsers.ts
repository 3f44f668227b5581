// Where each browser keeps its profiles and its key.
import { join } from 'node:path';
import type { BrowserSettings } from './types.js';

export interface Browser {
  title: string;
  /** Under the configuration folder. */
  linux: string;
  /** Under the home folder: older places, Snap and Flatpak. */
  linuxHome: readonly string[];
  darwin: string;
  win32: string;
  /** What the key store knows it by, on Linux and on macOS. Firefox does not encrypt cookies. */
  keyNames?: { linux: string; darwin: string };
}

export const BROWSERS: ReadonlyMap<string, Browser> = new Map(
  Object.entries({
    firefox: {
      title: 'Firefox',
      linux: 'mozilla/firefox',
      linuxHome: [
        '.mozilla/firefox',
        'snap/firefox/common/.mozilla/firefox',
        '.var/app/org.mozilla.firefox/.mozilla/firefox',
        '.var/app/org.mozilla.firefox/config/mozilla/firefox',
      ],
      darwin: 'Firefox',
      win32: 'Mozilla/Firefox',
    },
    chrome: {
      title: 'Chrome',
      linux: 'google-chrome',
      linuxHome: ['.var/app/com.google.Chrome/config/google-chrome'],
      darwin: 'Google/Chrome',
      win32: 'Google/Chrome/User Data',
      keyNames: { linux: 'Chrome', darwin: 'Chrome' },
    },
    chromium: {
      title: 'Chromium',
      linux: 'chromium',
      linuxHome: ['snap/chromium/common/chromium', '.var/app/org.chromium.Chromium/config/chromium'],
      darwin: 'Chromium',
      win32: 'Chromium/User Data',
      keyNames: { linux: 'Chromium', darwin: 'Chromium' },
    },
    edge: {
      title: 'Edge',
      linux: 'microsoft-edge',
      linuxHome: ['.var/app/com.microsoft.Edge/config/microsoft-edge'],
      darwin: 'Microsoft Edge',
      win32: 'Microsoft/Edge/User Data',
      keyNames: { linux: 'Chromium', darwin: 'Microsoft Edge' },
    },
    brave: {
      title: 'Brave',
      linux: 'BraveSoftware/Brave-Browser',
      linuxHome: [
        'snap/brave/current/.config/BraveSoftware/Brave-Browser',
        '.var/app/com.brave.Browser/config/BraveSoftware/Brave-Browser',
      ],
      darwin: 'BraveSoftware/Brave-Browser',
      win32: 'BraveSoftware/Brave-Browser/User Data',
      keyNames: { linux: 'Brave', darwin: 'Brave' },
    },
  }),
);

export const HOW_TO_EXPORT =
  'copy the table under Application > Cookies in the developer tools into a file, and load that file instead';

export function homeOf({ env }: BrowserSettings): string | undefined {
  return env.HOME || env.USERPROFILE;
}

/** The folders that may hold the browser's profiles. */
export function rootsOf(browser: Browser, settings: BrowserSettings): string[] {
  const { env, platform = process.platform } = settings;
  const home = homeOf(settings);
  const under = (base: string | undefined, ...paths: string[]): string[] =>
    base ? paths.map((path) => join(base, path)) : [];
  if (platform === 'win32') return under(browser.keyNames ? env.LOCALAPPDATA : env.APPDATA, browser.win32);
  if (platform === 'darwin') return under(home, `Library/Application Support/${browser.darwin}`);
  const config = env.XDG_CONFIG_HOME || under(home, '.config')[0];
  return [...under(config, browser.linux), ...under(home, ...browser.linuxHome)];
}
