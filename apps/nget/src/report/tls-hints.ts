const UNCHECKED = '--no-check-certificate skips the check.';

/** By the cause that the message names, since one error code covers many. The first match counts. */
const HINTS: readonly (readonly [RegExp, string])[] = [
  [/is not the pinned one/, 'If the server has changed its key, give the new one to --pinnedpubkey.'],
  [
    /omits the intermediate/,
    '--ca-certificate FILE trusts that certificate, once you have it from a source that you trust.',
  ],
  [/unknown authority/, `--ca-certificate FILE trusts another authority or an intermediate; ${UNCHECKED}`],
  [
    /only TLS versions older/,
    '--secure-protocol=TLSv1 allows every version from TLS 1.0, though the old ones are less safe.',
  ],
  // OpenSSL refuses fewer than 1024 bits at every security level.
  [
    /Diffie-Hellman/,
    "--ciphers 'HIGH:!DH:!aNULL' asks for another key exchange; --tls-legacy allows a key of 1024 bits.",
  ],
  [/lacks secure renegotiation|too weak/, '--tls-legacy allows such a server, though it is less safe.'],
  [
    /shares no cipher/,
    '--certificate FILE and --private-key FILE identify you; --ciphers ALL offers more ciphers.',
  ],
  [/client certificate/, '--certificate FILE and --private-key FILE identify you.'],
  [/certificate (has expired|is not yet valid)/, `Check this machine's clock. If it is right, ${UNCHECKED}`],
  [/is for another host/, `Use a host name that the certificate lists; ${UNCHECKED}`],
];

export function tlsHint(message: string): string | undefined {
  return HINTS.find(([cause]) => cause.test(message))?.[1];
}
