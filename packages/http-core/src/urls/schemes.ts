export function isFtp({ protocol }: URL): boolean {
  return protocol === 'ftp:' || protocol === 'ftps:';
}
