import type { Withheld } from '@nget/http-core';

/** Says what a host did not get, and how to let it have that. */
export function withheldNotice({ host, secrets, downgrade, unasked }: Withheld): string {
  const names = secrets.map((secret) => (secret === 'password' ? 'the login' : `the ${secret} header`));
  const what = `${names.join(' and ')} ${names.length > 1 ? 'were' : 'was'} not sent to ${host}`;
  if (downgrade)
    return `${what}, since that would be unencrypted; if that is acceptable, give its URL itself`;
  const options = `--send-login-to ${host}${unasked ? ' --auth-no-challenge' : ''}`;
  return `${what}, which is not the server that you named; if you trust it, add ${options}`;
}
