const TOKEN = /^[\w!#$%&'*+.^`|~-]+$/;
const FIELD_VALUE = /^[\t\x20-\x7e\x80-\xff]*$/;

/** What follows the target in the head of a request, unless a header needs the care of the general client. */
export function plainHead(host: string, headers: readonly string[]): string | undefined {
  let fields = '';
  let ownHost: string | undefined;
  for (let index = 0; index < headers.length; index += 2) {
    const name = headers[index] as string;
    const value = headers[index + 1] as string;
    if (!TOKEN.test(name) || !FIELD_VALUE.test(value)) return undefined;
    const key = name.toLowerCase();
    if (key === 'content-length' || key === 'connection' || (key === 'host' && ownHost !== undefined))
      return undefined;
    if (key === 'host') ownHost = value;
    else fields += `${name}: ${value}\r\n`;
  }
  return ` HTTP/1.1\r\nhost: ${ownHost ?? host}\r\nconnection: keep-alive\r\n${fields}\r\n`;
}
