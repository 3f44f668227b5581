import { unescape as percentDecode } from 'node:querystring';
import type { Credentials } from '../types.js';

export function basicAuthorization({ user, password }: Credentials): string {
  return `Basic ${Buffer.from(`${user}:${password}`).toString('base64')}`;
}

/** The decoded user and password of a URL, if it has either. */
export function credentialsOf({ username, password }: URL): Credentials | undefined {
  return username || password
    ? { user: percentDecode(username), password: percentDecode(password) }
    : undefined;
}
