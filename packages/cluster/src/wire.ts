// What a worker tells of a response, which is all but its secrets.

import type { DocumentScan } from '@nget/crawler';
import type { Header, ResponseHead } from '@nget/http-core';
import { spelled } from '@nget/http-core/internal';
import type { WireHead, WireScan } from './protocol.js';

const SECRET_FIELD = /^(?:(?:set-)?cookie2?|(?:proxy-)?(?:authorization|authentication-info))\s*(?::|$)/i;
const USER_INFO = /(?<=\/\/)[^/?#\s]*@/;
const LINK_WITH_USER = /^\w+:\/\/[^/]*@/;

export function wireHead({ url, status, statusText, headers, lines }: ResponseHead): WireHead {
  let secret = false;
  const open = lines.filter((line) => {
    // A folded line belongs to the one before.
    if (!/^[ \t]/.test(line)) secret = SECRET_FIELD.test(line);
    return !secret;
  });
  return {
    url: spelled(url),
    status,
    statusText,
    headers: [...headers]
      .filter(([name]) => !SECRET_FIELD.test(name))
      .map(([name, value]): Header => [name, name === 'location' ? withoutUser(value) : value]),
    lines: open.map((line) => (/^location\s*:/i.test(line) ? withoutUser(line) : line)),
  };
}

function withoutUser(text: string): string {
  return text.replace(/^[^?#]*?\/\/[^/?#]*/, (start) => start.replace(USER_INFO, ''));
}

/** A page whose links hold a password is left for the coordinator to read. */
export function wireScan({ links, nofollow, crc, plan }: DocumentScan): WireScan | undefined {
  if (links.some(({ url }) => LINK_WITH_USER.test(url))) return undefined;
  const bytes = Buffer.from(plan.buffer, plan.byteOffset, plan.byteLength);
  return { links, nofollow, crc, plan: bytes.toString('base64') };
}
