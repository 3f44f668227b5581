/** OpenSSL's words for a failed handshake, and what they mean to a user. */
const CAUSES: readonly (readonly [RegExp, string])[] = [
  [
    /unsupported protocol|alert protocol version/,
    'the server has only TLS versions older than those allowed',
  ],
  [/unsafe legacy renegotiation/, 'the server lacks secure renegotiation'],
  [/dh key too small|DH parameter size/i, "the server's Diffie-Hellman key is too weak"],
  [/wrong signature type|legacy sigalg/, "the server's signature is too weak"],
  [/alert certificate required/, 'the server wants a client certificate'],
  [
    /alert (unknown ca|bad certificate|certificate \w+)/,
    'the server accepts only certain client certificates',
  ],
  [/alert handshake failure/, 'the server wants a client certificate, or shares no cipher'],
];

export function explainTls(reason: string): string {
  const cause = CAUSES.find(([words]) => words.test(reason))?.[1];
  return cause ? `${cause} (${reason})` : reason;
}
