import { unescape as percentDecode } from 'node:querystring';
import type { Job } from '@nget/downloader';
import type { CrawlSettings } from '../types.js';

const VERB =
  '(?:log|sign)(?:me)?(?:out|off)|(?:end|destroy|kill|close)session|sessions?(?:end|destroy)|abmelden|abmeldung|' +
  'ausloggen|(?:se)?deconnexion|deconnecter|cerrarsesion|uitloggen|wyloguj|loggaut';
/** The words that go with the verb in the name of an action. Any other makes it the title of an article. */
const FILLER =
  'do|my|users?|account|customer|member|admin|auth|oauth2?|oidc|sso|saml2?|cas|session|wp|special|action|' +
  'ajax|api|app|site|single|global|force|perform|process|confirm|handler|servlet|page|all|now|everywhere';
const ACTION = new RegExp(`^(?:${FILLER}){0,3}(?:${VERB})(?:${FILLER}){0,3}$`);
const PROGRAM = /\.(?:[sx]?html?|php\d?|as[hmp]x?|js[fp]|cgi|cfm|pl|py|do|action|json|sso)$/;
const ASSET = /\.(?:png|jpe?g|gif|svg|webp|avif|ico|css|m?js|map|woff2?|ttf|pdf|mp[34]|webm|md|txt|zip)$/i;
/** Parameters that hold what a visitor looks for, or where a later redirect leads. */
const SUBJECT = /^(?:[qs]|query|search|terms?|keywords?|tags?|next|(?:redirect|return).*)$/i;
const SECRET_HEADER = /^(?:authorization|cookie)$|token|api-?key|session|^x-auth/i;

function namesLogout(path: string): boolean {
  const plain = path.toLowerCase().normalize('NFD');
  if (/(?:^|\/)sessions?\/(?:destroy|end)\/?$/.test(plain)) return true;
  const words = (segment: string): string =>
    segment
      .replace(/;.*/, '')
      .replace(PROGRAM, '')
      .replace(/[\s_.:!-]|\p{M}/gu, '');
  return plain.split('/').some((segment) => ACTION.test(words(segment)));
}

/** Whether a request for this URL is likely to end a session. */
export function isLogout({ pathname, search }: URL): boolean {
  if (ASSET.test(pathname)) return false;
  if (namesLogout(percentDecode(pathname))) return true;
  for (const [key, value] of new URLSearchParams(search.replaceAll(';', '&'))) {
    if (namesLogout(key) && !/^(?:0|false|no)$/i.test(value)) return true;
    // Drupal routes by `q`.
    if ((!SUBJECT.test(key) || (key === 'q' && value.includes('/'))) && namesLogout(value)) return true;
  }
  return false;
}

/** Whether a start URL is asked for with a password, a secret header or a form. */
export function logsIn({ url }: Job, { http = {}, body }: CrawlSettings): boolean {
  const { auth, headers = [] } = http;
  if (url.username || url.password || body !== undefined) return true;
  if (auth?.credentials || auth?.default || auth?.hosts?.has(url.hostname)) return true;
  return headers.some(([name]) => SECRET_HEADER.test(name));
}
