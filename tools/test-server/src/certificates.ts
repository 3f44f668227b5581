import { generateKeyPairSync, type KeyObject, randomBytes, sign, X509Certificate } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { isIPv4 } from 'node:net';
import { join } from 'node:path';
import { element, objectId, sequence, TRUE, utcTime } from './der.js';
import { tempDir } from './files.js';

/** A certificate and its private key, as PEM. */
export interface Identity {
  cert: string;
  key: string;
}

export interface IssueOptions {
  /** Host names and IPv4 addresses; the first is the common name. Default `localhost` and `127.0.0.1`. */
  names?: readonly string[];
  expired?: boolean;
  /** The URL at which the certificate says that its issuer's can be fetched. */
  caIssuers?: string;
}

export interface Authority {
  cert: string;
  /** Writes `cert` to a temporary file and returns its path, as for `NODE_EXTRA_CA_CERTS`. */
  certFile(): string;
  /** A certificate that suits a server or a client. */
  issue(options?: IssueOptions): Identity;
  /** An authority that this one certifies. */
  intermediate(name: string, caIssuers?: string): Authority;
  /** A list that revokes one certificate, as PEM. */
  revocationList(revoked: Identity): string;
}

interface Party {
  name: string;
  publicKey: KeyObject;
  privateKey: KeyObject;
}

const DAY_MS = 86_400_000;
const ECDSA_WITH_SHA256 = sequence(objectId('1.2.840.10045.4.3.2'));

export function createAuthority(name: string = 'nget test CA'): Authority {
  return authorityUnder(undefined, name);
}

function pointer(url: string | undefined): Buffer[] {
  if (!url) return [];
  const access = sequence(objectId('1.3.6.1.5.5.7.48.2'), element(0x86, Buffer.from(url)));
  return [sequence(objectId('1.3.6.1.5.5.7.1.1'), element(0x04, sequence(access)))];
}

function authorityUnder(parent: Party | undefined, name: string, parentUrl?: string): Authority {
  const authority = createParty(name);
  const basicConstraints = sequence(objectId('2.5.29.19'), TRUE, element(0x04, sequence(TRUE)));
  const cert = certify(authority, parent ?? authority, [basicConstraints, ...pointer(parentUrl)], false);
  return {
    cert,
    certFile(): string {
      const path = join(tempDir(), 'ca.pem');
      writeFileSync(path, cert);
      return path;
    },
    issue({ names = ['localhost', '127.0.0.1'], expired = false, caIssuers }: IssueOptions = {}): Identity {
      const subject = createParty(names[0] ?? '');
      const altNames = sequence(objectId('2.5.29.17'), element(0x04, sequence(...names.map(altName))));
      return {
        cert: certify(subject, authority, [altNames, ...pointer(caIssuers)], expired),
        key: subject.privateKey.export({ type: 'pkcs8', format: 'pem' }).toString(),
      };
    },
    intermediate: (child: string, caIssuers?: string): Authority =>
      authorityUnder(authority, child, caIssuers),
    revocationList(revoked: Identity): string {
      const serial = element(0x02, Buffer.from(new X509Certificate(revoked.cert).serialNumber, 'hex'));
      const entries = sequence(sequence(serial, inDays(-1)));
      const body = sequence(ECDSA_WITH_SHA256, commonName(authority), inDays(-1), inDays(30), entries);
      const lines = signed(body, authority)
        .toString('base64')
        .replace(/.{1,64}/g, '$&\n');
      return `-----BEGIN X509 CRL-----\n${lines}-----END X509 CRL-----\n`;
    },
  };
}

let shared: Authority | undefined;

/** The authority behind every server that is not given a certificate. Nothing trusts it unless told to. */
export function testAuthority(): Authority {
  shared ??= createAuthority();
  return shared;
}

function createParty(name: string): Party {
  return { name, ...generateKeyPairSync('ec', { namedCurve: 'P-256' }) };
}

function altName(name: string): Buffer {
  return isIPv4(name)
    ? element(0x87, Buffer.from(name.split('.').map(Number)))
    : element(0x82, Buffer.from(name));
}

function commonName({ name }: Party): Buffer {
  return sequence(element(0x31, sequence(objectId('2.5.4.3'), element(0x0c, Buffer.from(name)))));
}

function inDays(days: number): Buffer {
  return utcTime(new Date(Date.now() + days * DAY_MS));
}

function signed(body: Buffer, { privateKey }: Party): Buffer {
  return sequence(body, ECDSA_WITH_SHA256, element(0x03, Buffer.from([0]), sign('sha256', body, privateKey)));
}

/** An X.509 version 3 certificate (RFC 5280), as PEM. */
function certify(subject: Party, issuer: Party, extensions: Buffer[], expired: boolean): string {
  const version = element(0xa0, element(0x02, Buffer.from([2])));
  const serial = element(0x02, Buffer.from([1]), randomBytes(8));
  const body = sequence(
    version,
    serial,
    ECDSA_WITH_SHA256,
    commonName(issuer),
    sequence(inDays(-2), inDays(expired ? -1 : 30)),
    commonName(subject),
    subject.publicKey.export({ type: 'spki', format: 'der' }),
    element(0xa3, sequence(...extensions)),
  );
  return new X509Certificate(signed(body, issuer)).toString();
}
