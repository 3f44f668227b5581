// What goes through Redis. Whoever can write there is not trusted, so each side checks all that it reads.

import type { DocumentScan } from '@nget/crawler';
import { type Header, HttpError, type HttpErrorCode, type ResponseHead } from '@nget/http-core';
import { readUrl, spelled } from '@nget/http-core/internal';
import type { DocumentInfo, Link } from '@nget/link-rewriter';

export const VERSION = 2;
export const QUEUE = 'nget';
/** There for as long as a worker keeps renewing it. */
export const WORKERS_KEY = 'nget:workers';
/** The list that takes a run's replies, and the channel that its coordinator listens to while it lives. */
export const keyOf = (run: string): string => `nget:run:${run}`;

/** The only request headers that a job may hold. */
export const PASSED_HEADER = /^(?:referer|accept-encoding|if-modified-since|if-none-match|(?:if-)?range)$/i;
export const RUN_ID = /^[\da-f]{16}$/;
const STAGED_NAME = /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/;
const FIELD_VALUE = /^[\t\x20-\x7e\x80-\xff]*$/;
const LINK_URL = /^(?:https?|ftps?):\/\/[\x21-\x7e]+$/;
const ROLES: readonly unknown[] = ['page', 'requisite', 'reference'] satisfies Link['role'][];
const ERROR_CODES: Record<HttpErrorCode, true> = {
  UNSUPPORTED_SCHEME: true,
  BAD_REQUEST: true,
  BAD_URL: true,
  FILE_IO: true,
  DNS_FAILED: true,
  CONNECTION_REFUSED: true,
  CONNECTION_FAILED: true,
  CONNECTION_LOST: true,
  TIMEOUT: true,
  PROXY_FAILED: true,
  AUTH_FAILED: true,
  TLS_UNVERIFIED: true,
  TLS_FAILED: true,
  BAD_RESPONSE: true,
  BAD_ENCODING: true,
  BAD_REDIRECT: true,
  TOO_MANY_REDIRECTS: true,
};

export type Parsing = Pick<DocumentInfo, 'classic' | 'strictComments' | 'fallbackCharset'>;

/** One request, without its redirects. */
export interface Hop {
  url: string;
  /** The origin of the URL that the user named and that led here. */
  namedOrigin: string;
  method: string;
  headers: readonly Header[];
  /** The worker is to send the request body of its own options. */
  sendsBody: boolean;
  /** Whether the coordinator follows redirects, so that their bodies are not wanted. */
  follows: boolean;
  /** It is for a link to another site, which gets no secret and no cookie. */
  outside: boolean;
  /** Whether the bytes on the wire are wanted. */
  records: boolean;
  /** The length of the run's cookie log. */
  cookieBytes: number;
  /** How to read the links of a document, if they are wanted. */
  parsing?: Parsing;
}

/** Says whom to answer. */
export interface Address {
  run: string;
  id: number;
}

export interface WireHead extends Omit<ResponseHead, 'url' | 'headers'> {
  url: string;
  headers: Header[];
}

export interface WireScan extends Omit<DocumentScan, 'plan'> {
  /** Base64. */
  plan: string;
}

/** A file in the run's staging folder. */
export interface Staged {
  name: string;
  size: number;
}

export interface Fetched<Head = ResponseHead, Scan = DocumentScan> {
  /** The last is the response. Any before it were challenges. */
  heads: Head[];
  decoded: boolean;
  /** An empty body has no file. */
  body?: Staged;
  scan?: Scan;
}

export type Reply =
  | Fetched<WireHead, WireScan>
  /** `fatal`: the worker is set up so that it can do no job of this run. */
  | { error: { code: HttpErrorCode; message: string }; fatal?: boolean };

export type Fields = Record<string, unknown>;

export const fieldsOf = (value: unknown): Fields => (typeof value === 'object' && (value as Fields)) || {};
const isText = (value: unknown): value is string => typeof value === 'string';
const isCount = (value: unknown): value is number => Number.isSafeInteger(value) && (value as number) >= 0;
const isPair = (value: unknown): value is Header =>
  Array.isArray(value) && value.length === 2 && value.every(isText);

function webUrl(value: unknown): URL | undefined {
  const url = isText(value) ? readUrl(value) : null;
  return url && /^https?:$/.test(url.protocol) && !url.username && !url.password ? url : undefined;
}

export function readAddress(data: unknown): Address | undefined {
  const { run, id } = fieldsOf(data);
  return isText(run) && RUN_ID.test(run) && isCount(id) ? { run, id } : undefined;
}

export function readParsing(value: unknown): Parsing {
  const { classic, strictComments, fallbackCharset } = fieldsOf(value);
  return {
    classic: classic === true,
    strictComments: strictComments === true,
    fallbackCharset: isText(fallbackCharset) ? fallbackCharset : undefined,
  };
}

export function readHop(data: unknown): Hop {
  const refusal = (reason: string): HttpError => new HttpError('BAD_REQUEST', `a job was refused: ${reason}`);
  const { version, url, namedOrigin, method, headers, sendsBody, follows, parsing } = fieldsOf(data);
  const { outside, records, cookieBytes } = fieldsOf(data);
  if (version !== VERSION) throw refusal('the coordinator and the worker are different releases of nget');
  const [target, named] = [webUrl(url), webUrl(namedOrigin)];
  if (!target || !named) throw refusal('its URL is not a plain http or https URL');
  if (!isText(method)) throw refusal('it has no method');
  const passes = (header: unknown): header is Header =>
    isPair(header) && PASSED_HEADER.test(header[0]) && FIELD_VALUE.test(header[1]);
  if (!Array.isArray(headers) || !headers.every(passes)) throw refusal('it holds a header that jobs may not');
  return {
    url: spelled(target),
    namedOrigin: named.origin,
    method,
    headers,
    sendsBody: sendsBody === true,
    follows: follows === true,
    outside: outside === true,
    records: records === true,
    cookieBytes: isCount(cookieBytes) ? cookieBytes : 0,
    parsing: parsing ? readParsing(parsing) : undefined,
  };
}

export function badReply(reason: string): HttpError {
  return new HttpError('BAD_RESPONSE', `a worker's reply was refused: ${reason}`);
}

function readHead(value: unknown, asked: URL): ResponseHead {
  const { url: href, status, statusText, headers, lines } = fieldsOf(value);
  const url = webUrl(href);
  // The worker's HSTS store may have made it https.
  if (!url || (url.href !== asked.href && url.href !== asked.href.replace(/^http:/, 'https:')))
    throw badReply('it is for another URL');
  if (!isCount(status) || status < 100 || status > 999 || !isText(statusText))
    throw badReply('it has no status');
  if (!Array.isArray(headers) || !headers.every(isPair) || !Array.isArray(lines) || !lines.every(isText))
    throw badReply('its headers are malformed');
  return { url, status, statusText, headers: new Map(headers), lines };
}

function isLink(value: unknown): value is Link {
  const { url, role, tag, relative, fallbackUrl } = fieldsOf(value);
  // The coordinator reads such a rare page itself, and need not check a second URL.
  if (fallbackUrl !== undefined) return false;
  if (!ROLES.includes(role) || !isText(tag) || typeof relative !== 'boolean') return false;
  return isText(url) && LINK_URL.test(url) && URL.canParse(url);
}

/** Without a usable scan, the coordinator reads the document itself. */
function readScan(value: unknown): DocumentScan | undefined {
  const { links, nofollow, crc, plan } = fieldsOf(value);
  if (!Array.isArray(links) || !links.every(isLink) || !isCount(crc) || !isText(plan)) return undefined;
  const { buffer, length } = new Uint8Array(Buffer.from(plan, 'base64'));
  return length % 4 ? undefined : { links, nofollow: nofollow === true, crc, plan: new Uint32Array(buffer) };
}

export function readStaged(value: unknown): Staged | undefined {
  const { name, size } = fieldsOf(value);
  return isText(name) && STAGED_NAME.test(name) && isCount(size) ? { name, size } : undefined;
}

export function readError({ error }: Fields): HttpError | undefined {
  if (error === undefined) return undefined;
  const { code, message } = fieldsOf(error);
  if (!isText(code) || !Object.hasOwn(ERROR_CODES, code) || !isText(message))
    return badReply('its error is malformed');
  return new HttpError(code as HttpErrorCode, message);
}

/** Throws the failure that the reply reports, or what is wrong with it. */
export function readReply(reply: Fields, asked: URL): Fetched {
  const error = readError(reply);
  if (error) throw error;
  if (!Array.isArray(reply.heads) || reply.heads.length === 0) throw badReply('it holds no response');
  const body = readStaged(reply.body);
  if (reply.body !== undefined && !body) throw badReply('its file is not in the staging folder');
  return {
    heads: reply.heads.map((head: unknown) => readHead(head, asked)),
    decoded: reply.decoded === true,
    body,
    scan: readScan(reply.scan),
  };
}
