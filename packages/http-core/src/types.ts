/** A header as it is sent: the name in the case given, and the value's bytes as latin1. */
export type Header = readonly [name: string, value: string];

/** Limits in milliseconds. 0 or absent means none. */
export interface Timeouts {
  dnsMs?: number;
  /** Until the connection is ready, TLS handshake included. */
  connectMs?: number;
  /** The longest silence while a request is under way. */
  readMs?: number;
}

export interface TlsSettings {
  /** Whether the server's certificate is checked. Default true. */
  verify?: boolean;
  /** Further certificates to trust, as PEM: roots or intermediates. */
  ca?: readonly string[];
  /**
   * Trust the system's store, where there is one, in place of Node's. `bundle` is the path of a PEM file
   * to use instead, and `extra` of one to add. They are read at the first handshake.
   */
  systemCa?: { bundle?: string; extra?: string; platform?: string };
  /** The client's certificate and private key, as PEM. */
  identity?: { certificate: string; key: string; passphrase?: string };
  /** Offer the ciphers in a random order. */
  shuffleCiphers?: boolean;
  /** An OpenSSL cipher list. */
  ciphers?: string;
  minVersion?: 'TLSv1' | 'TLSv1.1' | 'TLSv1.2' | 'TLSv1.3';
  /** Accept servers that lack secure renegotiation, or have weak keys or signatures. */
  legacy?: boolean;
  /** Revocation lists, as PEM. */
  crl?: readonly string[];
  /** The server's public key must have one of these SHA-256 digests, in Base64, whether or not `verify` is on. */
  pins?: readonly string[];
}

export interface ProxySettings {
  /** The proxy for http URLs: a URL with a scheme of http, https, socks, socks4, socks4a, socks5 or socks5h. */
  http?: string;
  /** The proxy for https URLs. */
  https?: string;
  /** The proxy for ftp and ftps URLs. An HTTP proxy fetches ftp URLs itself, and cannot carry ftps. */
  ftp?: string;
  /** Hosts that are reached directly: domain suffixes or addresses with an optional port, CIDR blocks, or `*`. */
  bypass?: readonly string[];
}

export interface NetworkSettings {
  /** The local address of connections. */
  bindAddress?: string;
  /** Use only addresses of this family. */
  family?: 4 | 6;
  /** Try addresses of this family first. */
  preferredFamily?: 4 | 6;
  /** Whether lookups are remembered for a minute. Default true. */
  dnsCache?: boolean;
  /** Name servers to ask in place of the system's resolver, and the local address to ask from. */
  dnsServers?: readonly string[];
  dnsBindAddress?: string;
  /** By `host:port` or `*:port`, the addresses to connect to without a lookup. */
  addresses?: Readonly<Record<string, readonly string[]>>;
}

export interface Credentials {
  user: string;
  password: string;
}

export interface AuthSettings {
  /** For the origin that the user named, unless its URL holds credentials. */
  credentials?: Credentials;
  /** By lower-case host name, for want of the above. `default` serves the origin that the user named. */
  hosts?: ReadonlyMap<string, Credentials>;
  default?: Credentials;
  /** Send Basic credentials at once, without waiting to be asked. */
  preemptive?: boolean;
  /**
   * Further hosts that get the credentials and the `Authorization` and `Cookie` headers of the origin that the user
   * named, but never without TLS if that has it. Each is a URL's `hostname`, with or without `:port`.
   */
  trustedHosts?: readonly string[];
}

/** Secrets that a host did not get, and seems to have missed. */
export interface Withheld {
  /** With its port, unless that is the default. */
  host: string;
  secrets: ('password' | 'Authorization' | 'Cookie')[];
  /** Whether the way led from https to http, so that trusting the host would not help. */
  downgrade: boolean;
  /** Whether the host did not ask for the password, and so would get it only with `preemptive`. */
  unasked: boolean;
}

/** A body that can be sent any number of times. */
export interface RequestBody {
  /** The Content-Type, unless a header gives one. */
  type: string;
  length: number;
  /** A chunk must stay unchanged after it is yielded. */
  open(): AsyncIterable<Uint8Array>;
}

/** The hosts that have asked to be reached by https alone (RFC 6797). */
export interface HstsStore {
  /** The URL to ask for in place of an http one, if any. */
  upgrade(url: URL): URL | undefined;
  /** Takes the Strict-Transport-Security header of a response that came over verified TLS. */
  store(url: URL, header: string): void;
}

/** Header text is latin1: each character stands for one byte. */
export interface CookieJar {
  /** The value of the Cookie header for a URL, if it has any. */
  headerFor(url: URL): string | undefined;
  /** The same without the cookies that are HttpOnly. */
  scriptHeaderFor?(url: URL): string | undefined;
  /** Takes the Set-Cookie values of a response. It passes over those that it refuses. */
  store(url: URL, setCookies: readonly string[]): undefined | Promise<void>;
}

/** Plain data, so that it can be handed to a worker thread whole. */
export interface ClientSettings {
  /**
   * Sent with every request. `Authorization`, `Cookie` and `Host` go only to the origin that the user
   * named. A name may repeat.
   */
  headers?: readonly Header[];
  /** Add no `Accept` or `Accept-Encoding`, and no `Content-Type` for a body whose type is empty. */
  bareHeaders?: boolean;
  /** Default 10. */
  maxRedirects?: number;
  /** When false, a redirect is returned as the response. Default true. */
  followRedirects?: boolean;
  /** Whether compression is asked for and decoded. Default true. */
  compression?: boolean;
  timeouts?: Timeouts;
  tls?: TlsSettings;
  network?: NetworkSettings;
  /** Read each body until the server closes, whatever its Content-Length says. */
  ignoreLength?: boolean;
  proxies?: ProxySettings;
  auth?: AuthSettings;
  /** Offer HTTP/2 to https servers. */
  http2?: boolean;
}

export interface HttpRequest {
  url: URL;
  /** Default GET. */
  method?: string;
  /** These replace the client's headers of the same name. */
  headers?: readonly Header[];
  /** Further headers, for the hops to these origins and to `trustedHosts` alone. */
  bound?: { origins: readonly string[]; headers: readonly Header[] };
  body?: RequestBody;
  /** Asked and told on every hop of a redirect. */
  cookies?: CookieJar;
  hsts?: HstsStore;
  /** The URL that the user named and that led here; secrets go to its origin alone. Default `url`. */
  namedUrl?: URL;
  signal?: AbortSignal;
  /** Asked before each redirect. If it says no, the redirect is the response. */
  follow?: (from: URL, to: URL, status?: number) => boolean;
  /** Takes over at a redirect to an ftp or ftps URL. Without it, such a redirect fails. */
  toFtp?: (url: URL, method: string) => Promise<HttpResponse>;
  /** Called for every request, with its header names and values in turn, secrets included. */
  onRequest?: (method: string, url: URL, headers: readonly string[]) => void;
  /** Called for every response, redirects included. */
  onHead?: (head: ResponseHead) => void;
  /** Called when a reply looks like a refusal for want of secrets. A client tells of each origin once. */
  onWithheld?: (withheld: Withheld) => void;
}

export interface ResponseHead {
  /** The URL that answered, without credentials. */
  url: URL;
  status: number;
  statusText: string;
  /** By lower-case name, as latin1. Repeated headers are joined by `, `, except those that hold one value. */
  headers: ReadonlyMap<string, string>;
  /** The status line and the header lines as received, as latin1, without line ends. */
  lines: readonly string[];
}

/**
 * Takes a piece of a body. The bytes are valid only during the call: copy what must outlive it.
 * A returned promise holds back the next piece.
 */
export type BodyConsumer = (chunk: Buffer) => undefined | Promise<void>;

/** Every response must be either read or discarded. */
export interface HttpResponse extends ResponseHead {
  /** How many bytes `read` will deliver, when that is known. */
  length: number | undefined;
  /** Whether `read` undoes a Content-Encoding. */
  decoded: boolean;
  /** Resolves once the whole body is consumed. Rejects if it is cut short or the consumer throws. */
  read(consume: BodyConsumer): Promise<void>;
  /** Gives up the rest of the body. A pending `read` resolves. */
  discard(): void;
}
