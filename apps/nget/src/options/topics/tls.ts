import { option } from '../spec.js';
import { anyText, listOf, oneOf, onOff, path } from '../values.js';

const keyFormat = oneOf('TYPE', ['PEM', 'DER', 'ASN1']);
/** Wget's `--check-certificate=quiet` turns the check off too. */
const check = { ...onOff, parse: (text: string): boolean => text !== 'quiet' && onOff.parse(text) };
const UNUSED_SEED = 'No effect: Node takes its randomness from the system';

export const tlsOptions = {
  /** Accept any TLS certificate, in this download alone. */
  noCheckCertificate: option(check, {
    aliases: ['--insecure'],
    summary: "Accept any TLS certificate, though it may be an impostor's",
  }),
  /** PEM files of authorities to trust besides the system's. */
  caCertificate: option(listOf(path('FILE')), {
    aliases: ['--cacert'],
    summary: "Trust the authorities in this PEM file, besides the system's",
    details: "SSL_CERT_FILE names a file to use in place of the system's.",
  }),
  /** A file with the client's certificate, and with its key unless `privateKey` is given. */
  certificate: option(path('FILE'), {
    aliases: ['--cert'],
    summary: 'Identify with this client certificate',
    details: 'The file may hold the private key too.',
  }),
  /** A file with the key of `certificate`. */
  privateKey: option(path('FILE'), { aliases: ['--key'], summary: 'The private key of --certificate' }),
  /** The passphrase of an encrypted private key. */
  privateKeyPassword: option(anyText('TEXT'), { summary: 'The passphrase of an encrypted private key' }),
  /** The format of `certificate`. Default `PEM`. */
  certificateType: option(keyFormat, { summary: 'The format of --certificate' }),
  /** The format of `privateKey`. Default `PEM`. */
  privateKeyType: option(keyFormat, { summary: 'The format of --private-key' }),
  /** A folder of PEM files of authorities to trust besides the system's. */
  caDirectory: option(path('DIR'), { summary: "Trust the authorities in this folder, besides the system's" }),
  /** A PEM file of revocation lists. */
  crlFile: option(path('FILE'), {
    summary: 'Refuse the certificates that this PEM file revokes',
    details: "It must hold a list from the authority of each server's certificate.",
  }),
  /** A file with the server's public key, or `sha256//BASE64` digests joined by `;`. */
  pinnedpubkey: option(anyText('KEY'), {
    summary: 'Accept only a server with this public key',
    details: 'KEY is a PEM or DER file, or sha256//BASE64 digests joined by ;.',
  }),
  /** The oldest TLS version to accept, or `PFS` for ciphers with forward secrecy alone. */
  secureProtocol: option(
    oneOf('NAME', ['auto', 'SSLv2', 'SSLv3', 'TLSv1', 'TLSv1_1', 'TLSv1_2', 'TLSv1_3', 'PFS']),
    {
      summary: 'The oldest TLS version to accept',
      details:
        'auto is TLSv1_2. PFS takes only ciphers with forward secrecy. Node has no SSLv2 or SSLv3: they mean TLSv1.',
    },
  ),
  /** Accept TLS servers that lack secure renegotiation, or have weak keys or signatures. */
  tlsLegacy: option(onOff, {
    summary: 'Accept servers with weak keys or no secure renegotiation',
    details: 'The certificate is still checked. Old TLS versions need --secure-protocol.',
  }),
  /** The TLS ciphers, as an OpenSSL list. */
  ciphers: option(anyText('LIST'), { summary: 'Offer these ciphers, in the notation of OpenSSL' }),
  /** Keep the hosts that ask for https alone in this file, in Wget's format. */
  hstsFile: option(path('FILE'), { summary: 'Remember in this file which hosts ask for https alone' }),
  /** Ignore Strict-Transport-Security. */
  noHsts: option(onOff, { summary: 'Ignore Strict-Transport-Security' }),
  /** No effect: Node takes its randomness from the system. */
  randomFile: option(anyText('PATH'), { summary: UNUSED_SEED }),
  /** No effect: Node takes its randomness from the system. */
  egdFile: option(anyText('PATH'), { summary: UNUSED_SEED }),
  /** Offer the TLS ciphers in a random order. */
  randomTlsFingerprint: option(onOff, {
    summary: 'Offer the TLS ciphers in a random order',
    details: "For servers that refuse Node's usual order. It is drawn once for each run and worker thread.",
  }),
};
