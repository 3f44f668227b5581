import type { Surroundings } from '@nget/stores';
import type { RunContext, RunEvent } from '../context.js';

/** The flags behind the settings that `@nget/stores` names in its messages. */
export const LABELS: Surroundings['labels'] = {
  certificate: '--certificate',
  privateKey: '--private-key',
  privateKeyPassword: '--private-key-password',
  pinnedKey: '--pinnedpubkey',
  domains: '--cookies-for',
  ciphers: '--ciphers',
  all: '--proxy',
  http: '--proxy-http',
  https: '--proxy-https',
  ftp: '--proxy-ftp',
};

export function surroundings(context: RunContext, report: (event: RunEvent) => void): Surroundings {
  // Inherited rather than copied: to read `stdin` is to open it.
  return Object.assign(Object.create(context), {
    labels: LABELS,
    onNotice: (message: string): void => report({ type: 'notice', message }),
  });
}
