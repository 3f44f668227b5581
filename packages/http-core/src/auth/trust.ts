const DEFAULT_PORTS: Record<string, string[]> = {
  'http:': ['80'],
  'https:': ['443'],
  'ftp:': ['21'],
  // Explicit and implicit TLS.
  'ftps:': ['21', '990'],
};

const hasTls = ({ protocol }: URL): boolean => protocol === 'https:' || protocol === 'ftps:';

/** Whether secrets that the user meant to send encrypted would travel in the clear. */
export function isDowngrade(url: URL, named: URL): boolean {
  return hasTls(named) && !hasTls(url);
}

/** Whether no trust lets secrets go to `url`. A named URL that only stands in for one may hide a downgrade. */
export function isExposed(url: URL, named: URL): boolean {
  const standsIn = !named.hostname || named.hostname.endsWith('.invalid');
  return !hasTls(url) && (standsIn || hasTls(named));
}

/** Whether `url` may have the secrets that are meant for the URL that the user named. */
export function isTrusted(url: URL, named: URL, trustedHosts: readonly string[] | undefined): boolean {
  // Every ftps URL has the origin "null".
  if (url.protocol === named.protocol && url.host === named.host) return true;
  if (!trustedHosts || isExposed(url, named)) return false;
  const { hostname, port, protocol } = url;
  const ports = port ? [port] : (DEFAULT_PORTS[protocol] ?? []);
  return (
    trustedHosts.includes(hostname) || ports.some((each) => trustedHosts.includes(`${hostname}:${each}`))
  );
}
