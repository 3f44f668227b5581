import type { TlsSettings } from '@nget/http-core';
import { readKeyFiles, type Surroundings } from '@nget/stores';
import type { RunContext, RunEvent } from '../context.js';
import { dialectOf } from '../options/dialects/index.js';
import type { Options } from '../options/table.js';
import { surroundings } from './surroundings.js';

const MIN_VERSIONS: Record<string, TlsSettings['minVersion']> = {
  SSLv2: 'TLSv1',
  SSLv3: 'TLSv1',
  TLSv1: 'TLSv1',
  TLSv1_1: 'TLSv1.1',
  TLSv1_3: 'TLSv1.3',
};
const FORWARD_SECRET = 'ECDHE:DHE:!aNULL:!eNULL:!PSK';
const CHECKED_OPTIONS = [
  'caCertificate',
  'caDirectory',
  'certificate',
  'privateKey',
  'crlFile',
  'ciphers',
] as const;

async function readPins(options: Options, around: Surroundings): Promise<TlsSettings['pins']> {
  try {
    return (await readKeyFiles({ pinnedKey: options.pinnedpubkey }, around)).pins;
  } catch (error) {
    if (!dialectOf(options).badPinMatchesNothing) throw error;
    around.onNotice?.(`${(error as Error).message}; no server will match this pin`);
    return [''];
  }
}

export async function tlsSettings(
  options: Options,
  context: RunContext,
  report: (event: RunEvent) => void,
): Promise<TlsSettings> {
  const { SSL_CERT_FILE, NODE_EXTRA_CA_CERTS } = context.env;
  const { secureProtocol = 'auto' } = options;
  if (secureProtocol.startsWith('SSL'))
    report({ type: 'notice', message: `Node has no ${secureProtocol}; accepting TLSv1 and later` });
  if (options.randomFile !== undefined || options.egdFile !== undefined) {
    report({
      type: 'notice',
      message: '--random-file and --egd-file have no effect: Node takes its randomness from the system',
    });
  }
  const needsChecks = CHECKED_OPTIONS.some((key) => options[key]);
  const files = { ...options, caCertificates: options.caCertificate };
  const around = surroundings(context, report);
  return {
    verify: !options.noCheckCertificate,
    systemCa: {
      bundle: SSL_CERT_FILE || undefined,
      extra: NODE_EXTRA_CA_CERTS || undefined,
      platform: context.platform,
    },
    shuffleCiphers: options.randomTlsFingerprint,
    minVersion: MIN_VERSIONS[secureProtocol],
    legacy: options.tlsLegacy,
    ciphers: options.ciphers || (secureProtocol === 'PFS' ? FORWARD_SECRET : undefined),
    ...(needsChecks && (await readKeyFiles(files, around))),
    ...(options.pinnedpubkey && { pins: await readPins(options, around) }),
  };
}
