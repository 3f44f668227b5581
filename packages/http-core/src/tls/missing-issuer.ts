import { HttpError } from '../errors.js';

export function unknownIssuer(name = 'its issuer'): string {
  return `cannot verify ${name}, an unknown authority or an intermediate that the server omits`;
}

/** The chain of a server ends short of any trusted authority. Nothing has been sent to that server. */
export class MissingIssuerError extends HttpError {
  readonly authority: string;
  /** The last certificate of the chain, as DER. */
  readonly last: Buffer;
  /** Has later handshakes with this server use an intermediate, given as PEM. It must not be self-signed. */
  readonly supply: (intermediate: string) => void;

  constructor(authority: string, last: Buffer, supply: (intermediate: string) => void, cause: Error) {
    super('TLS_UNVERIFIED', `the certificate of ${authority} is not trusted: ${unknownIssuer()}`, cause);
    this.authority = authority;
    this.last = last;
    this.supply = supply;
  }
}
