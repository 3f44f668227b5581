// Asks the user's key store for a browser's key, through the system's own program, which may ask for consent.
import { execFile } from 'node:child_process';
import { pbkdf2Sync } from 'node:crypto';
import { basename, dirname, join } from 'node:path';
import { promisify } from 'node:util';
import type { Browser } from './browsers.js';
import { localState } from './profiles.js';
import type { BrowserSettings } from './types.js';

/** A key, or why there is none. */
export type KeySource = () => Promise<Buffer | string>;

const UNPROTECT = [
  'Add-Type -AssemblyName System.Security',
  '$bytes = [Convert]::FromBase64String([Console]::In.ReadToEnd())',
  "[Convert]::ToBase64String([Security.Cryptography.ProtectedData]::Unprotect($bytes, $null, 'CurrentUser'))",
].join('; ');

function derive(password: string, rounds: number = 1): Buffer {
  return pbkdf2Sync(password, 'saltysalt', rounds, 16, 'sha1');
}

function asking(
  [program, ...args]: [string, ...string[]],
  { env, signal }: BrowserSettings,
  keyOf: (answer: string) => Buffer,
  input: string = '',
): KeySource {
  return async (): Promise<Buffer | string> => {
    const running = promisify(execFile)(program, args, { env, signal, windowsHide: true });
    running.child.stdin?.on('error', (): void => {}).end(input);
    try {
      const answer = (await running).stdout.replace(/\r?\n$/, '');
      if (answer) return keyOf(answer);
    } catch (error) {
      signal?.throwIfAborted();
      if ((error as NodeJS.ErrnoException).code === 'ENOENT') return `${basename(program)} is not installed`;
    }
    return `${basename(program)} gave no key`;
  };
}

function windowsKey(profile: string, settings: BrowserSettings): KeySource {
  const { encrypted_key: stored } = localState(dirname(profile), 'os_crypt');
  if (typeof stored !== 'string')
    return async (): Promise<string> => 'no "Local State" file is beside the profile';
  // By its full path, since Windows would look in the working folder first.
  const shell = join(
    settings.env.SystemRoot ?? 'C:\\Windows',
    'System32/WindowsPowerShell/v1.0/powershell.exe',
  );
  return asking(
    [shell, '-NoProfile', '-NonInteractive', '-Command', UNPROTECT],
    settings,
    (answer) => Buffer.from(answer, 'base64'),
    Buffer.from(stored, 'base64').subarray('DPAPI'.length).toString('base64'),
  );
}

/** By the mark that a value starts with, where its key may be. Any other mark is locked to the browser. */
export function keySources(
  browser: Browser,
  profile: string,
  settings: BrowserSettings,
): Map<string, KeySource[]> {
  const { platform = process.platform, env } = settings;
  if (platform === 'win32') return new Map([['v10', [windowsKey(profile, settings)]]]);
  const name = browser.keyNames?.[platform === 'darwin' ? 'darwin' : 'linux'] ?? '';
  const entry = `${name} Safe Storage`;
  if (platform === 'darwin') {
    const keychain = asking(
      ['security', 'find-generic-password', '-w', '-a', name, '-s', entry],
      settings,
      (answer) => derive(answer, 1003),
    );
    return new Map([['v10', [keychain]]]);
  }
  const rings = [
    asking(['secret-tool', 'lookup', 'application', name.toLowerCase()], settings, derive),
    asking(
      ['kwallet-query', '--read-password', entry, '--folder', `${name} Keys`, 'kdewallet'],
      settings,
      derive,
    ),
  ];
  if (/kde/i.test(env.XDG_CURRENT_DESKTOP ?? '')) rings.reverse();
  // Without a key ring, Chromium uses a fixed password.
  const fixed: KeySource = async (): Promise<Buffer> => derive('peanuts');
  return new Map([
    ['v10', [fixed]],
    ['v11', rings],
  ]);
}
