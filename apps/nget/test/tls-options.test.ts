import { createHash, createPrivateKey, X509Certificate } from 'node:crypto';
import { createAuthority, serve, testAuthority } from '@nget/test-server';
import { test } from 'vitest';
import { expectScenario, type Scenario } from './scenario.js';

const authority = testAuthority();
const [identity, client] = [authority.issue(), authority.issue({ names: ['client'] })];
const keyOf = ({ cert }, format) => new X509Certificate(cert).publicKey.export({ type: 'spki', format });
const pinOf = (party) => `sha256//${createHash('sha256').update(keyOf(party, 'der')).digest('base64')}`;
const given = {
  'ca.pem': authority.cert,
  'trusted/1234.0': authority.cert,
  'trusted/notes': 'no certificate',
  'others/ca.pem': createAuthority('other').cert,
  'revoked.crl': authority.revocationList(identity),
  'clean.crl': authority.revocationList(client),
  'public.pem': keyOf(identity, 'pem'),
  'public.der': keyOf(identity, 'der'),
  'cert.der': new X509Certificate(client.cert).raw,
  'key.pem': client.key,
  'key.der': createPrivateKey(client.key).export({ type: 'sec1', format: 'der' }),
};
const mutual = { ca: authority.cert, requestCert: true };
const upTo = (maxVersion) => ({ minVersion: 'TLSv1', maxVersion, ciphers: 'DEFAULT:@SECLEVEL=0' });
const DER = '--insecure --certificate cert.der --certificate-type DER';

test.each<[string, Scenario, object?]>([
  ['--ca-directory trusted', {}],
  ['--ca-directory others', { status: 5 }],
  ['--ca-directory missing', { status: 3, stderr: /missing/ }],
  ['--cacert ca.pem --crl-file clean.crl', {}],
  ['--cacert ca.pem --crl-file revoked.crl', { status: 5, stderr: /revoked/ }],
  ['--crl-file ca.pem', { status: 2, stderr: /ca.pem holds no x509 crl/i }],
  ['--cacert ca.pem --pinnedpubkey public.pem', {}],
  ['--insecure --pinnedpubkey public.der', {}],
  [`--insecure --pinnedpubkey ${pinOf(client)};${pinOf(identity)}`, {}],
  [`--insecure --pinnedpubkey ${pinOf(client)}`, { status: 5, requests: [] }],
  ['--pinnedpubkey public.pem', { status: 5, requests: [] }],
  ['--pinnedpubkey sha256//short', { status: 2, stderr: /--pinnedpubkey/ }],
  ['--pinnedpubkey trusted/notes', { status: 2, stderr: /holds no public key/ }],
  [`${DER} --private-key key.pem`, {}, mutual],
  [`${DER} --private-key key.der --private-key-type ASN1`, {}, mutual],
  [`${DER} --private-key key.pem --private-key-type DER`, { status: 2, stderr: /no private key in DER/ }],
  ['--insecure', { status: 4 }, upTo('TLSv1.1')],
  ['--insecure --secure-protocol TLSv1', { stdout: /^TLSv1 / }, upTo('TLSv1')],
  ['--insecure --secure-protocol TLSv1_1', { status: 4 }, upTo('TLSv1')],
  ['--insecure --secure-protocol TLSv1_2', { stdout: /^TLSv1.3 / }],
  ['--insecure --secure-protocol TLSv1_3', { status: 4 }, upTo('TLSv1.2')],
  ['--insecure --secure-protocol SSLv2', { stderr: /Node has no SSLv2/ }],
  ['--insecure --secure-protocol PFS', { stdout: /ECDHE/ }, upTo('TLSv1.2')],
  ['--insecure --secure-protocol PFS', { stdout: /^TLSv1.3 / }, { minVersion: 'TLSv1.3' }],
  ['--insecure --ciphers ECDHE-ECDSA-CHACHA20-POLY1305', { stdout: /CHACHA20/ }, upTo('TLSv1.2')],
  ['--ciphers nonsense', { status: 2, stderr: /--ciphers/ }],
  ['--insecure --random-file r --egd-file e', { stderr: /no effect/ }],
])('TLS case %#', async (flags, scenario, tls = {}) => {
  const describeSession = ({ socket }, response) =>
    response.end(`${socket.getProtocol()} ${socket.getCipher().name}`);
  const server = await serve(describeSession, { tls: { ...identity, ...tls } });
  await expectScenario(server, `${flags} -t1 -O- @/`, { given, ...scenario });
});
