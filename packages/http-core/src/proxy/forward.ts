import { SKIP_MS, skipBody } from '../auth/skip-body.js';
import type { RawRequest, RawResponse } from '../connection/types.js';
import { requestTarget } from '../urls/spelling.js';
import type { ProxyLogin } from './proxy-login.js';

/** Hands a request to an HTTP proxy, again if that asks for a login. */
export async function forward(
  request: RawRequest,
  login: ProxyLogin,
  send: (request: RawRequest) => Promise<RawResponse>,
): Promise<RawResponse> {
  const { method, url } = request;
  const target = url.origin + requestTarget(url);
  let attempt = login.first(method, target);
  // NTLM starts without the body, which a proxy that needs no login for this URL would pass on.
  if (attempt.ntlm && request.body) attempt = { challenges: 0 };
  for (;;) {
    const { authorization, ntlm } = attempt;
    const headers = authorization
      ? [...request.headers, 'Proxy-Authorization', authorization]
      : request.headers;
    const response = await send({ ...request, headers, proxyNtlm: ntlm });
    if (response.head.status !== 407) return response;
    const { head, body, framing } = response;
    try {
      attempt = await login.next(attempt, head, method, target);
      if (framing !== 'close') await skipBody(body.read.bind(body), () => body.cancel(), SKIP_MS);
    } finally {
      body.cancel();
    }
  }
}
