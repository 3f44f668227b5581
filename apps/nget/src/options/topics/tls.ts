import { option } from '../spec.js';
import { anyText, listOf, onOff, path } from '../values.js';

export const tlsOptions = {
  /** Accept any TLS certificate, in this download alone. */
  noCheckCertificate: option(onOff, {
    aliases: ['--insecure'],
    summary: "Accept any TLS certificate, though it may be an impostor's",
  }),
  /** PEM files of authorities to trust besides the system's. */
  caCertificate: option(listOf(path('FILE')), {
    aliases: ['--cacert'],
    summary: "Trust the authorities in this PEM file, besides the system's",
    details: "SSL_CERT_FILE names a file to use in place of the system's.",
  }),
  /** A PEM file with the client's certificate, and with its key unless `privateKey` is given. */
  certificate: option(path('FILE'), {
    aliases: ['--cert'],
    summary: 'Identify with this client certificate',
    details: 'The file may hold the private key too.',
  }),
  /** A PEM file with the key of `certificate`. */
  privateKey: option(path('FILE'), { aliases: ['--key'], summary: 'The private key of --certificate' }),
  /** The passphrase of an encrypted private key. */
  privateKeyPassword: option(anyText('TEXT'), { summary: 'The passphrase of an encrypted private key' }),
  /** Offer the TLS ciphers in a random order. */
  randomTlsFingerprint: option(onOff, {
    summary: 'Offer the TLS ciphers in a random order',
    details: "For servers that refuse Node's usual order. It is drawn once for each run and worker thread.",
  }),
};
