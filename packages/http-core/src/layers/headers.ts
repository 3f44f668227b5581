import { isTrusted } from '../auth/trust.js';
import { boundHeaders } from '../message/bound-headers.js';
import { RequestHeaders } from '../message/request-headers.js';
import type { ClientSettings } from '../types.js';
import type { Layer } from './travel.js';

const ENCODINGS = 'gzip, deflate, br, zstd';
/** These go with the body when a redirect drops it (RFC 9110, 15.4). */
const ABOUT_BODY = [
  'content-type',
  'content-length',
  'content-encoding',
  'content-language',
  'content-location',
  'digest',
];

/** The headers of the client and of the request, without secrets for an origin that is not trusted. */
export function headers(settings: ClientSettings): Layer {
  const defaults = new RequestHeaders()
    .with(
      settings.bareHeaders
        ? []
        : [
            ['Accept', '*/*'],
            ['Accept-Encoding', settings.compression === false ? 'identity' : ENCODINGS],
          ],
    )
    .with(settings.headers);
  return {
    prepare(hop): void {
      const { request, url, named, body } = hop;
      const own = defaults.with(request.headers);
      hop.headers = own;
      const elsewhere = url !== named && url.origin !== named.origin;
      const trusted = elsewhere && isTrusted(url, named, settings.auth?.trustedHosts);
      if (trusted) {
        own.delete('host');
      } else if (elsewhere) {
        own.dropOriginBound();
        hop.stranger = url;
      }
      if (request.bound) hop.headers = own.with(boundHeaders(request, url, trusted));
      if (body) {
        const isTyped = body.type !== '' || !settings.bareHeaders;
        if (isTyped && !hop.headers.get('content-type')) hop.headers.set('Content-Type', body.type);
        hop.headers.set('Content-Length', String(body.length));
      } else if (request.body) {
        for (const name of ABOUT_BODY) hop.headers.delete(name);
      }
    },
  };
}
